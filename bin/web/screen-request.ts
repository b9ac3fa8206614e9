import type { IncomingMessage } from 'node:http';
import { AppError } from '@/lib/platform/errors';
import { isFromOtherSite } from '@/lib/platform/limits/other-site';

/** Routes that take no cookie for a change, and read a body only up to a limit. */
const PROGRAM_ROUTES = /^\/(api\/(?!auth\b)|v2\/|a\/[^/]+\/acknowledge$)/;
const SIGN_IN_ROUTES = /^\/api\/auth\b/;
const MOST_SIGN_IN_BYTES = 64 * 1024;
/** The same as `serverActions.bodySizeLimit`. Next applies that to some forms only after reading them. */
const MOST_ACTION_BYTES = 5 * 1024 * 1024;

/** Why a request to a page, a server action or a sign-in route must not reach Next. */
export function refusalOf(
  { method, url = '/', headers }: Pick<IncomingMessage, 'method' | 'url' | 'headers'>,
  publicUrl: string,
): AppError | undefined {
  if (method === 'GET' || method === 'HEAD') return undefined;
  // As Next will read it, without dot segments.
  const path = URL.parse(url, 'http://console.invalid')?.pathname ?? '/';
  if (PROGRAM_ROUTES.test(path) && headers['next-action'] === undefined) return undefined;

  if (isFromOtherSite({ get: (name) => headers[name]?.toString() ?? null }, publicUrl))
    return new AppError('forbidden', 'This request came from another site. Open the console and try there.');
  if (headers['transfer-encoding'] !== undefined)
    return new AppError('unreadable', 'A request to the console needs a Content-Length.');
  const most = SIGN_IN_ROUTES.test(path) ? MOST_SIGN_IN_BYTES : MOST_ACTION_BYTES;
  if (Number(headers['content-length']) > most)
    return new AppError('too-large', `The request body is over the limit of ${most / 1024} KiB.`);
  return undefined;
}
