import type { z } from 'zod';
import { objectListField, secretField, settingsObject, textField, urlField } from '../settings';
import { isRecord } from '@/lib/platform/json';
import { SIGNATURE_HEADERS } from './signing';

const RESERVED_HEADERS = new Set<string>([
  ...SIGNATURE_HEADERS,
  ...['host', 'content-length', 'content-encoding', 'transfer-encoding'],
  ...['connection', 'keep-alive', 'upgrade', 'expect', 'te', 'trailer'],
]);

const header = settingsObject({
  name: textField({
    label: 'Name',
    placeholder: 'Authorization',
    maxLength: 200,
    pattern: [
      /^[\w!#$%&'*+.^`|~-]+$/,
      'A header’s name has letters, digits and hyphens, with no space or colon',
    ],
  }).refine((name) => !RESERVED_HEADERS.has(name.toLowerCase()), 'Tocsin sets this header itself'),
  value: secretField({
    label: 'Value',
    maxLength: 8192,
    pattern: [/^[\t -~]+$/, 'A header’s value is one line of ASCII characters'],
  }),
});

/** Headers are as often written as a map from name to value. */
function adoptHeaderMap(given: Record<string, unknown>): Record<string, unknown> {
  if (!isRecord(given.headers)) return given;
  return { ...given, headers: Object.entries(given.headers).map(([name, value]) => ({ name, value })) };
}

export const webhookSettings = settingsObject(
  {
    url: urlField({ label: 'URL', placeholder: 'https://example.com/hooks/tocsin' }),
    headers: objectListField(header, {
      label: 'Headers',
      itemLabel: 'header',
      help: 'Sent with every request, for example to authenticate.',
      optional: true,
      advanced: true,
      max: 20,
    }).refine(
      (headers) => new Set(headers.map(({ name }) => name.toLowerCase())).size === headers.length,
      'Two headers have the same name',
    ),
  },
  adoptHeaderMap,
);

export type WebhookConfig = z.output<typeof webhookSettings>;
