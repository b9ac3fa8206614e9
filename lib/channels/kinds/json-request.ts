import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpReply, HttpRequest } from '@/lib/platform/network/types';

export function jsonRequest(
  url: string,
  body: unknown,
  headers: Record<string, string> = {},
  method: HttpRequest['method'] = 'POST',
): HttpRequest {
  const type = { 'content-type': 'application/json; charset=UTF-8' };
  return { method, url, headers: { ...type, ...headers }, body: JSON.stringify(body) };
}

/** `value` if it is an object, else an empty one, so that a reply of any shape can be read. */
export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

export function replyObject({ text }: HttpReply): Record<string, unknown> {
  return recordOf(parseJsonOrUndefined(text));
}
