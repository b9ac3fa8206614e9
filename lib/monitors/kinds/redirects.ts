import { AppError } from '@/lib/platform/errors';
import { isNetworkError, timedOut } from '@/lib/platform/network/network-error';
import type { HttpReply, HttpRequest, Network } from '@/lib/platform/network/types';
import { startTimer } from './timed';

const MOST_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

type Request = HttpRequest & { timeoutMs: number };

/** The same origin, or its own upgrade from http:// to https://. */
function isSameSite(from: URL, to: URL): boolean {
  const isUpgrade = to.protocol === 'https:' && to.hostname === from.hostname && !to.port && !from.port;
  return to.origin === from.origin || isUpgrade;
}

function redirected(request: Request, status: number, location: string): Request {
  const from = new URL(request.url);
  const to = URL.parse(location, from.href);
  if (!to || !/^https?:$/.test(to.protocol))
    throw new AppError('unavailable', `${from.host} redirects to something that is not a web address.`);
  const asRead = { method: request.method === 'HEAD' ? 'HEAD' : 'GET', body: undefined } as const;
  // Any header or body may hold a secret, and once they are dropped, a redirect back does not restore them.
  if (!isSameSite(from, to)) return { ...request, ...asRead, url: to.href, headers: undefined };
  const becomesRead = status === 303 || (status < 303 && request.method === 'POST');
  return { ...request, ...(becomesRead && asRead), url: to.href };
}

/** Each hop goes through the address guard, and all share one deadline. `url` is where they ended. */
export async function followRedirects(
  network: Network,
  first: Request,
): Promise<HttpReply & { url: string }> {
  const elapsed = startTimer();
  let request = first;
  for (let followed = 0; followed <= MOST_REDIRECTS; followed++) {
    const timeoutMs = Math.max(1, first.timeoutMs - elapsed());
    const reply = await network.http({ ...request, timeoutMs }).catch((error: unknown) => {
      throw isNetworkError(error) && error.fault === 'timeout'
        ? timedOut(error.host, first.timeoutMs)
        : error;
    });
    const { location } = reply.headers;
    if (!REDIRECTS.has(reply.status) || !location) return { ...reply, url: request.url };
    request = redirected(request, reply.status, location);
  }
  const { host } = new URL(first.url);
  throw new AppError(
    'unavailable',
    `${host} redirects more than ${MOST_REDIRECTS} times, probably in a loop.`,
  );
}
