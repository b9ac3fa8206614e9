/** Whether the URL's host is one of `domains` or under one. Never a mere substring. */
export function isOnDomain(url: URL, ...domains: string[]): boolean {
  const host = url.hostname.replace(/\.$/, '');
  return domains.some((domain) => host === domain || host.endsWith(`.${domain}`));
}

export function hostOf(url: string): string {
  return new URL(url).host;
}

export const CUT_OFF = 'This URL is cut off';

/** What is wrong with a pasted URL, without repeating any of it. */
export function urlFault(text: string): string | undefined {
  if (/(…|\.\.\.)$/.test(text) || text.includes('…')) {
    return `${CUT_OFF}: it has an ellipsis where the rest should be. Copy it again with the service’s Copy button`;
  }
  if (/[\s\p{Cc}\p{Cf}]/u.test(text)) {
    return 'This URL has a space, a line break or an invisible character inside it. Copy it again as one line';
  }
  if (/&(amp|#0*38|#x0*26);|\\u0026/i.test(text)) {
    return 'This URL was damaged in copying: it has an escape such as &amp; where a plain & belongs. Copy it again from the service';
  }
  if (!/^https?:\/\/[^/]/i.test(text) || !URL.canParse(text))
    return 'Must be a URL that starts with https:// or http://';
  return undefined;
}

/** Adds to the path and the query, leaving what was pasted exactly as it is, since it may be signed. */
export function extendUrl(url: string, query: Record<string, string | undefined>, path = ''): string {
  const [, base = '', pasted = ''] = /^([^?#]*)\??([^#]*)/.exec(url) ?? [];
  const added = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, value }],
  );
  const kept = pasted
    .split('&')
    .filter((pair) => pair && !added.some(({ name }) => pair.split('=')[0] === name));
  const pairs = [...kept, ...added.map(({ name, value }) => `${name}=${encodeURIComponent(value)}`)];
  return (path ? base.replace(/\/$/, '') + path : base) + (pairs.length > 0 ? `?${pairs.join('&')}` : '');
}
