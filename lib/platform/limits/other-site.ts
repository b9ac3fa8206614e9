/**
 * Whether a browser made this request for a page of another origin. Programs send neither header.
 * Browsers send `Sec-Fetch-Site` only over https and to localhost, and otherwise `Origin` must do.
 */
export function isFromOtherSite(headers: Pick<Headers, 'get'>, publicUrl: string): boolean {
  const site = headers.get('sec-fetch-site');
  if (site) return site !== 'same-origin' && site !== 'none';
  const origin = headers.get('origin');
  if (!origin) return false;
  return origin !== new URL(publicUrl).origin && URL.parse(origin)?.host !== (headers.get('host') ?? '');
}
