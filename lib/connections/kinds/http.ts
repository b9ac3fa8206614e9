import { STATUS_CODES } from 'node:http';
import type { z } from 'zod';
import { MASK } from '@/lib/channels/masking';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError, timedOut } from '@/lib/platform/network/network-error';
import type { HttpReply, HttpRequest } from '@/lib/platform/network/types';
import { oneLine, shorten } from '@/lib/platform/text';
import { ProviderError } from './provider-error';
import type { Call } from './types';

/** Reading more would hold up the worker, which also sends pages. */
export const MOST_REPLY_BYTES = 4 * 1024 * 1024;

export type Request = Pick<HttpRequest, 'method' | 'url' | 'headers' | 'body'>;

export interface Reply extends HttpReply {
  json: unknown;
}

export function addressOf(base: string, path: string, query?: Record<string, string>): string {
  return `${base.replace(/\/+$/, '')}${path}${query ? `?${new URLSearchParams(query)}` : ''}`;
}

export function basicAuthorization(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}

export function jsonRequest(url: string, headers: Record<string, string>, body: object): Request {
  return {
    method: 'POST',
    url,
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
}

export async function send(call: Call<unknown>, request: Request): Promise<Reply> {
  const limits = { timeoutMs: call.remainingMs(), maxReplyBytes: MOST_REPLY_BYTES };
  const reply = await call.runtime.network.http({ ...request, ...limits }).catch((error: unknown) => {
    if (!isNetworkError(error)) throw error;
    const cause = error.fault === 'timeout' ? timedOut(error.host, call.timeoutMs) : error;
    throw new ProviderError(
      explainNetworkError(cause),
      !['timeout', 'reset', 'protocol'].includes(error.fault),
    );
  });
  if (Buffer.byteLength(reply.text) >= MOST_REPLY_BYTES)
    throw new ProviderError('The reply is over 4 MiB. Narrow the scope or the time, or ask for less.', false);
  // A refusal may quote the header, in which a password is encoded past the redactor's knowing.
  const credential = reply.status >= 300 && request.headers?.authorization?.match(/^Basic (.+)/)?.[1];
  const text = credential ? reply.text.replaceAll(credential, MASK) : reply.text;
  return { ...reply, text, json: parseJsonOrUndefined(text) };
}

function adviceOn({ status, headers }: Reply): string | undefined {
  if (status < 400) return 'Redirects are not followed: check the connection’s URL.';
  if (headers['retry-after']?.match(/^\d+$/)) return `Try again in ${headers['retry-after']} s.`;
  if (status === 401) return 'Check the connection’s credentials.';
  if (status === 404) return 'Check the connection’s settings, and what its credentials may see.';
  return undefined;
}

export interface Service {
  name: string;
  /** The service's own words in a refusal. */
  reason(reply: Reply): string | undefined;
  advice?(reply: Reply): string | undefined;
}

function refusal(service: Service, reply: Reply): ProviderError {
  const { status, text } = reply;
  const plain = text.trimStart().startsWith('<') ? '' : text;
  const reason = oneLine(shorten(service.reason(reply) ?? plain, 2000)) || STATUS_CODES[status];
  const said = `${service.name} answered ${status}${reason ? `: ${reason.replace(/\.$/, '')}` : ''}.`;
  const advice = service.advice?.(reply) ?? adviceOn(reply);
  return new ProviderError(advice ? `${said} ${advice}` : said, status < 500);
}

export function readReply<Schema extends z.ZodType>(
  service: Service,
  reply: Reply,
  schema: Schema,
): z.output<Schema> {
  if (reply.status >= 300) throw refusal(service, reply);
  const read = schema.safeParse(reply.json);
  if (read.success) return read.data;
  const message = `The reply is not one of ${service.name}’s, or was cut off. Check the connection’s URL.`;
  throw new ProviderError(message, false);
}
