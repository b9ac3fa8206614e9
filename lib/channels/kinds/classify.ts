import type { HttpReply } from '@/lib/platform/network/types';
import type { Failure } from './outcome';

/** One row of a provider's error table. A cause never quotes the reply, which may echo a secret. */
export interface ErrorRule extends Omit<Failure, 'ok' | 'code'> {
  /** The provider's own names for the error. */
  codes: readonly (string | number)[];
}

export type ErrorTable = readonly ErrorRule[];

export const NO_FIX_NEEDED = 'Nothing to do: Tocsin tries again by itself.';

export const CHECK_TEMPLATES =
  'Check the channel’s templates, and compare the request with the reply stored beside it.';

const LONGEST_WAIT_MS = 24 * 3_600_000;

export function isSuccess({ status }: HttpReply): boolean {
  return status >= 200 && status < 300;
}

/** Seconds as services write them, fractions included, in milliseconds and at most a day. */
export function waitFromSeconds(seconds: unknown): number | undefined {
  const value = typeof seconds === 'string' && seconds.trim() ? Number(seconds) : seconds;
  return typeof value === 'number' && value >= 0
    ? Math.min(Math.ceil(value * 1000), LONGEST_WAIT_MS)
    : undefined;
}

/** `Retry-After`, as seconds or as a date. */
export function retryAfterMs({ headers }: HttpReply, now: Date): number | undefined {
  const value = headers['retry-after'];
  if (!value) return undefined;
  if (!/[a-z]/i.test(value)) return waitFromSeconds(value);
  return waitFromSeconds(Math.max(0, Date.parse(value) - now.getTime()) / 1000);
}

function lookUp(table: ErrorTable, matches: (code: string) => boolean): Failure | undefined {
  for (const { codes, ...rule } of table) {
    const code = codes.map(String).find(matches);
    if (code) return { ok: false, code: code.replace(/\W+/g, '_'), ...rule };
  }
  return undefined;
}

/** The row with exactly this code. */
export function failureByCode(table: ErrorTable, code: unknown): Failure | undefined {
  const isCode = typeof code === 'string' || typeof code === 'number';
  return isCode ? lookUp(table, (candidate) => candidate === String(code)) : undefined;
}

/** The first row with a code that occurs in `text`, in any letter case. */
export function failureByText(table: ErrorTable, text: string): Failure | undefined {
  const lowerCase = text.toLowerCase();
  return lookUp(table, (candidate) => lowerCase.includes(candidate.toLowerCase()));
}

function explainStatus(service: string, status: number): Omit<Failure, 'ok' | 'code'> {
  const said = (what: string): string => `${service} ${what} (HTTP ${status}).`;
  if (status === 429) {
    return { class: 'retry', throttled: true, cause: said('asked Tocsin to slow down'), fix: NO_FIX_NEEDED };
  }
  if (status === 408 || status >= 500) {
    const fix = 'Tocsin tries again by itself. If this goes on, check that the service is up.';
    return { class: 'retry', cause: said('could not handle the request'), fix };
  }
  if (status === 401 || status === 403) {
    const fix = 'Check the channel’s URL or token, and that it is allowed to post there.';
    return { class: 'credential', cause: said('refused the credentials'), fix };
  }
  if (status === 404 || status === 410) {
    const fix = 'Check the channel’s address. If it was deleted, create a new one and paste it in.';
    return { class: 'credential', cause: said('has nothing at this address'), fix };
  }
  if (status >= 300 && status < 400) {
    const fix = 'Enter the final address. Redirects are not followed, as they could lead a message anywhere.';
    return { class: 'credential', cause: said('answered with a redirect'), fix };
  }
  if (status === 413) {
    const fix = 'Shorten the message, or raise the size limit of the server or proxy in front of it.';
    return { class: 'message', malformed: true, cause: said('found the message too large'), fix };
  }
  const fix = 'Read the reply stored with the attempt, and check the channel’s settings and templates.';
  return { class: 'message', malformed: status === 400, cause: said('rejected the message'), fix };
}

/**
 * The failure for an HTTP reply: `known`, from the provider's table, or else what its status means.
 * A retry carries the wait that the reply asks for. `service` starts a sentence: "Slack".
 */
export function httpFailure(service: string, reply: HttpReply, now: Date, known?: Failure): Failure {
  const failure = known ?? {
    ok: false,
    code: `http_${reply.status}`,
    ...explainStatus(service, reply.status),
  };
  const waitMs = failure.class === 'retry' ? retryAfterMs(reply, now) : undefined;
  return waitMs === undefined ? failure : { ...failure, waitMs };
}
