export function formatEndpoint({ host, port }: { host: string; port: number }): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/**
 * Reads a host as people write it: a name, an address, either with a port, or a whole URL. The name comes back
 * in lower-case ASCII, and IPv6 without brackets.
 */
export function parseEndpoint(typed: string): { host: string; port?: number } | undefined {
  const authority = /^(?:[a-z][a-z\d+.-]*:\/\/)?([^/?#]*)/i.exec(typed.trim())?.[1] ?? '';
  if (/[\s@\\]/.test(authority)) return undefined;
  const isBareIpv6 = /^[^[]*:.*:/.test(authority);
  const [, name = authority, port] = (!isBareIpv6 && /^(.*):(\d+)$/.exec(authority)) || [];
  const url = URL.parse(`http://${isBareIpv6 ? `[${name}]` : name}`);
  if (!url || url.port || !/^(\[.+\]|\w[\w.-]{0,253})$/.test(url.hostname)) return undefined;
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (port === undefined) return { host };
  return Number(port) >= 1 && Number(port) <= 65_535 ? { host, port: Number(port) } : undefined;
}
