/** A layout is not told its address, so the web process passes it on in this header. */
export const PATH_HEADER = 'x-tocsin-path';
/** Likewise the nonce that the page's content security policy asks of a script. */
export const NONCE_HEADER = 'x-tocsin-nonce';

const ANY_ORIGIN = 'http://console.invalid';

/** Where to go after signing in: always a path of this console, whatever the link asked for. */
export function safeReturnPath(asked: unknown): string {
  if (typeof asked !== 'string' || !asked.startsWith('/') || !URL.canParse(asked, ANY_ORIGIN)) return '/';
  const { origin, pathname, search } = new URL(asked, ANY_ORIGIN);
  // "/.//host" keeps the origin here, yet leaves a path that a browser reads as another host.
  return origin === ANY_ORIGIN && !pathname.startsWith('//') ? pathname + search : '/';
}

export function signInPath(returnTo: string): string {
  return returnTo === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next: returnTo }).toString()}`;
}
