import { z } from 'zod';
import type { HttpRequest } from '@/lib/platform/network/types';
import { readReply } from '../app-reply';
import { jsonRequest } from '../json-request';
import { MOST_LIST_BYTES } from '../listing';
import { SendFailure } from '../outcome';
import type { KindContext } from '../context';
import { slackFailure } from './errors';
import type { SlackAppConfig } from './settings';

export type SlackContext = KindContext<SlackAppConfig>;

/** Only the methods that write take JSON. */
type Arguments = { json: object } | { query: Record<string, string> } | { form: Record<string, string> };

function requestFor(url: string, token: string, given: Arguments): HttpRequest {
  const headers = { authorization: `Bearer ${token}` };
  if ('json' in given) return jsonRequest(url, given.json, headers);
  if ('query' in given) {
    return { method: 'GET', url: `${url}?${new URLSearchParams(given.query).toString()}`, headers };
  }
  return {
    method: 'POST',
    url,
    headers: { ...headers, 'content-type': 'application/x-www-form-urlencoded' },
    body: new URLSearchParams(given.form).toString(),
  };
}

/** Calls a Web API method and answers with the fields in `shape`. Throws a `SendFailure` if Slack refuses. */
export async function callSlack<Shape extends z.ZodRawShape>(
  context: SlackContext,
  method: string,
  given: Arguments,
  shape: Shape,
): Promise<z.output<z.ZodObject<Shape>>> {
  const url = `${context.baseUrl('SLACK', 'https://slack.com')}/api/${method}`;
  const request = requestFor(url, context.config.botToken, given);
  const reply = await context.http({ ...request, maxReplyBytes: MOST_LIST_BYTES });
  const failure = slackFailure(reply, context.now);
  if (failure) throw new SendFailure(failure);
  return readReply('Slack', z.object(shape), reply);
}

/** Slack hands out addresses for uploads and for answers to a press. They are followed only to Slack. */
export function isSlackAddress(address: string, baseUrl: string | undefined): boolean {
  const url = URL.parse(address);
  if (!url) return false;
  if (baseUrl && url.origin === new URL(baseUrl).origin) return true;
  return url.protocol === 'https:' && /(^|\.)slack(-gov)?\.com$/.test(url.hostname);
}
