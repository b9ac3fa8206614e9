import { z } from 'zod';
import type { Context } from '@/lib/access/context';
import { isRecord } from '@/lib/platform/json';
import { resolveKind } from './draft';
import { inspectUrl } from './inspect-url';
import type { UrlInspection } from './schema';

export interface PastedUrl extends UrlInspection {
  /** What a kind with no URL setting reads out of one, such as a bot token and a chat id. */
  settings: Record<string, unknown>;
}

/** Inspects a URL, and says which of its kind's settings it fills. */
export function readPastedUrl(context: Context, url: string): PastedUrl {
  const inspection = inspectUrl(context, { url });
  const { settings } = resolveKind(inspection.kind, {});
  // The first stage of a kind's schema rewrites its input, and does not yet ask for what is missing.
  const adopted = settings instanceof z.ZodPipe ? z.parse(settings.in, { url }) : undefined;
  return { ...inspection, settings: isRecord(adopted) && !('url' in adopted) ? adopted : {} };
}
