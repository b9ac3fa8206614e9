import { isId } from '@/lib/platform/ids';
import { knownAddress } from '@/lib/platform/limits/client-address';

const TRACEPARENT = /^[\da-f]{2}-([\da-f]{32})-/;
/** Longer than any word in a route, and shorter than any token. */
const LONGEST_WORD = 21;

/** What the log may say of a request: no query, and no part of the path that could be a token. */
export function requestFacts({ method, url, headers }: Request): object {
  const segments = new URL(url).pathname.split('/', 10);
  const path = segments.map((part) => (part.length <= LONGEST_WORD || isId(part) ? part : '…')).join('/');
  const traceId = TRACEPARENT.exec(headers.get('traceparent') ?? '')?.[1];
  return { traceId, method, path, ipAddress: knownAddress(headers) };
}
