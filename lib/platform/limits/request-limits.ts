import { MINUTE } from '../clock';
import { type ErrorCode, isAppError } from '../errors';
import type { Runtime } from '../runtime';
import { plural } from '../text';
import { spend } from './allowance';
import { clientAddress, subscriberOf } from './client-address';
import { overLimit, type Rate } from './counters';

const BAD_CREDENTIALS: Rate = { name: 'bad-credentials', limit: 100, windowMs: MINUTE };
const LEAST_FOR_A_PERSON = 6000;
const CREDENTIAL_FAULTS: ErrorCode[] = ['unauthenticated', 'forbidden', 'not-found'];

/** Whoever has shown a good credential: a key, a source, a person or a feed. */
export interface Caller {
  id: string;
  /** As a sentence would begin: "This API key". */
  noun: string;
  /** Requests a minute, where that is not `TOCSIN_RATE_LIMIT`. */
  limit?: number;
}

/** Counts a request, and refuses it with `code` when the caller is over its limit. */
export async function limitCaller(
  runtime: Runtime,
  { id, noun, limit = runtime.settings.rateLimit }: Caller,
  code?: 'unavailable',
): Promise<void> {
  if (runtime.settings.rateLimit === 0) return;
  const until = await spend(runtime, { name: 'requests', limit, windowMs: MINUTE }, id);
  if (!until) return;
  throw overLimit(runtime, `${noun} is over its limit of ${plural(limit, 'request')} a minute.`, until, code);
}

/** A low limit meant for programs must not break the console, which makes many small requests. */
export function limitPerson(runtime: Runtime, id: string): Promise<void> {
  const limit = Math.max(runtime.settings.rateLimit, LEAST_FOR_A_PERSON);
  return limitCaller(runtime, { id, noun: 'Your account', limit });
}

/**
 * Counts a failed credential against the address that sent it, and answers with the error to give: the same
 * one, or a 429 from too many. Only failures come here, so a stranger at a valid sender's address blocks nothing.
 */
export async function countFailure(
  runtime: Runtime,
  headers: Pick<Headers, 'get'>,
  error: unknown,
): Promise<unknown> {
  if (runtime.settings.rateLimit === 0) return error;
  if (!isAppError(error) || !CREDENTIAL_FAULTS.includes(error.code)) return error;
  // The request is refused either way, so a database that is down changes nothing.
  const until = await spend(runtime, BAD_CREDENTIALS, subscriberOf(clientAddress(headers))).catch(() => null);
  if (!until) return error;
  return overLimit(runtime, `${error.message} Too many such requests have come from this address.`, until);
}
