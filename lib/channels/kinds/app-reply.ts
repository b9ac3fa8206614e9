import type { z } from 'zod';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpReply } from '@/lib/platform/network/types';
import { SendFailure } from './outcome';

/** Reads a reply that claimed success. One of another shape is most likely a proxy's page. */
export function readReply<Value>(service: string, schema: z.ZodType<Value>, { text }: HttpReply): Value {
  const result = schema.safeParse(parseJsonOrUndefined(text));
  if (result.success) return result.data;
  throw new SendFailure({
    ok: false,
    class: 'retry',
    code: 'unreadable_reply',
    cause: `The reply did not have the form that ${service} gives it.`,
    fix: 'Tocsin tries again by itself. If this goes on, check any proxy in between.',
  });
}
