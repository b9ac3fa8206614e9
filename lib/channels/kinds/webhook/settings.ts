import type { z } from 'zod';
import { adoptHeaderMap, headersField } from '../header-settings';
import { settingsObject, urlField } from '../settings';
import { SIGNATURE_HEADERS } from './signing';

export const webhookSettings = settingsObject(
  {
    url: urlField({ label: 'URL', placeholder: 'https://example.com/hooks/tocsin' }),
    headers: headersField(SIGNATURE_HEADERS),
  },
  adoptHeaderMap,
);

export type WebhookConfig = z.output<typeof webhookSettings>;
