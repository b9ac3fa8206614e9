import { MINUTE, SECOND } from '@/lib/platform/clock';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpReply } from '@/lib/platform/network/types';
import { oneLine, shorten } from '@/lib/platform/text';
import { CHAIN_HEADER } from '@/lib/routing/workflow-listeners';
import { SECRET_MASK } from '../../schema';
import { renderInTurn } from '../in-turn';
import { type StepContext, StepError } from '../step';
import { CREDENTIAL_HEADER } from './credentials';
import type { HttpConfig } from './definition';

const MOST_REPLY_BYTES = 100 * 1024;
const LONGEST_REQUEST_MS = 10 * MINUTE;

type Request = Omit<HttpConfig, 'statuses'>;

function contentTypeOf(template: string, body: string): string {
  if (parseJsonOrUndefined(body) !== undefined) return 'application/json';
  if (!/^(\{\s*"|\[\s*["{])/.test(template)) return 'text/plain; charset=utf-8';
  const advice = 'Write each value as {{ value | json }}, with no quotes around it.';
  throw new StepError(`The body looks like JSON, and is not valid once filled in. ${advice}`, {
    permanent: true,
  });
}

/** Renders the request, and shows it as the step's input. */
export async function composeRequest(config: Request, step: StepContext): Promise<Request> {
  const [url, body] = [step.render(config.url), step.render(config.body)];
  const headers: Record<string, string> = {};
  for (const [name, value] of Object.entries(config.headers))
    headers[name.toLowerCase()] = oneLine(await renderInTurn(step, value));
  // A header may hold a secret in a form that masking would not know, such as base64 with a user's name.
  const shown = Object.entries(config.headers).map(([name, value]): [string, string] => [
    name,
    /\bsecrets\b/.test(value) || CREDENTIAL_HEADER.test(name)
      ? SECRET_MASK
      : (headers[name.toLowerCase()] ?? ''),
  ]);
  step.showInput({ method: config.method, url, headers: Object.fromEntries(shown), body });
  if (!/^https?:$/.test(URL.parse(url)?.protocol ?? ''))
    throw new StepError(`“${shorten(step.mask(url), 200)}” is not an http(s) address.`, { permanent: true });
  if (body) headers['content-type'] ??= contentTypeOf(config.body, body);
  return { method: config.method, url, headers, body };
}

function timeLeftMs({ deadline, clock }: StepContext): number {
  const leftMs = deadline ? deadline.getTime() - clock.now().getTime() : Infinity;
  return Math.min(LONGEST_REQUEST_MS, Math.max(1, Math.round(leftMs / SECOND)) * SECOND);
}

export function sendRequest(
  { method, url, headers, body }: Request,
  step: StepContext,
  timeoutMs = timeLeftMs(step),
): Promise<HttpReply> {
  const own = {
    [CHAIN_HEADER.toLowerCase()]: step.run.chain.join(','),
    ...(method !== 'GET' && { 'idempotency-key': step.executionId }),
  };
  const request = { method, url, headers: { ...own, ...headers }, body: body || undefined };
  return step.network.http({ ...request, timeoutMs, maxReplyBytes: MOST_REPLY_BYTES, keepBytes: true });
}

export function isAccepted(statuses: number[], status: number): boolean {
  return statuses.length > 0 ? statuses.includes(status) : status >= 200 && status < 300;
}
