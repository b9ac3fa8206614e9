import { isDatabaseDown } from '@/lib/platform/db/faults';
import { type ErrorCode, type FieldError, isAppError } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { countFailure } from '@/lib/platform/limits/request-limits';
import type { Log } from '@/lib/platform/log';
import type { Runtime } from '@/lib/platform/runtime';
import { shorten } from '@/lib/platform/text';
import { requestFacts } from './request-facts';

const PROBLEMS: Record<
  ErrorCode | 'internal',
  [status: number, title: string, headers?: Record<string, string>]
> = {
  unreadable: [400, 'Bad Request'],
  unauthenticated: [401, 'Unauthorized', { 'www-authenticate': 'Bearer' }],
  forbidden: [403, 'Forbidden'],
  'not-found': [404, 'Not Found'],
  conflict: [409, 'Conflict'],
  'too-large': [413, 'Content Too Large', { connection: 'close' }],
  invalid: [422, 'Unprocessable Content'],
  'rate-limited': [429, 'Too Many Requests', { 'retry-after': '60' }],
  internal: [500, 'Internal Server Error'],
  'not-implemented': [501, 'Not Implemented'],
  'bad-gateway': [502, 'Bad Gateway'],
  unavailable: [503, 'Service Unavailable', { 'retry-after': '2' }],
};

function problem(code: keyof typeof PROBLEMS, detail: string, errors: FieldError[] = []): Response {
  const [status, title, headers] = PROBLEMS[code];
  const body = { type: 'about:blank', title, status, detail, errors: errors.length > 0 ? errors : undefined };
  return new Response(JSON.stringify(body), {
    status,
    headers: { ...headers, 'content-type': 'application/problem+json' },
  });
}

/** Any error as an RFC 9457 answer. The text of an unexpected one goes to the log only. */
export function problemResponse(error: unknown, log: Log, request?: Request): Response {
  const facts = request && requestFacts(request);
  if (isAppError(error)) {
    const response = problem(error.code, error.message, error.fieldErrors);
    log.info({ ...facts, status: response.status, detail: shorten(error.message, 300) }, 'Refused a request');
    if (error.retryAfterSeconds) response.headers.set('retry-after', String(error.retryAfterSeconds));
    return response;
  }
  if (isDatabaseDown(error)) {
    log.warn({ ...facts, err: error }, 'Refused a request, as the database is not answering');
    return problem('unavailable', 'The database is not answering. Send the request again shortly.');
  }
  const reference = newId();
  log.error({ ...facts, err: error, reference }, 'A request failed');
  return problem(
    'internal',
    `Tocsin failed on this request. Its log has the cause, under the reference ${reference}.`,
  );
}

/** For a route whose credential is a token or a signature: a refusal also counts against the client's address. */
export async function publicProblem(runtime: Runtime, request: Request, error: unknown): Promise<Response> {
  return problemResponse(await countFailure(runtime, request.headers, error), runtime.log, request);
}
