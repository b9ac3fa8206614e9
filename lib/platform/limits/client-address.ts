import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { type AddressRange, inRanges } from '../network/address-guard';

/** The web process sets this on every request, replacing any that the client sent. */
export const CLIENT_HEADER = 'x-tocsin-client';

const UNKNOWN = 'unknown';

/** Some proxies add the port, as in `203.0.113.9:4711` and `[2001:db8::9]:4711`. */
function plainAddress(entry: string): string | undefined {
  const text = entry.trim();
  const address = /^\[(.*)\](?::\d+)?$/.exec(text)?.[1] ?? /^([\d.]+):\d+$/.exec(text)?.[1] ?? text;
  return isIP(address) && ipaddr.isValid(address) ? ipaddr.process(address).toString() : undefined;
}

/** Follows `X-Forwarded-For` from its end, for as long as whoever wrote the entry is a trusted proxy. */
export function findClient(
  peer: string | undefined,
  forwardedFor: string | undefined,
  trusted: AddressRange[],
): string {
  let client = plainAddress(peer ?? '') ?? UNKNOWN;
  for (const entry of forwardedFor?.split(',').reverse() ?? []) {
    const earlier = inRanges(client, trusted) && plainAddress(entry);
    if (!earlier) break;
    client = earlier;
  }
  return client;
}

/** Who sent a request: pass `request.headers` in a route, and `await headers()` in a page or action. */
export function clientAddress(headers: Pick<Headers, 'get'>): string {
  return headers.get(CLIENT_HEADER) ?? UNKNOWN;
}

/** The same for a record, which is better left empty than given a stand-in. */
export function knownAddress(headers: Pick<Headers, 'get'>): string | undefined {
  const address = clientAddress(headers);
  return address === UNKNOWN ? undefined : address;
}

/** What a limit counts an address as. One IPv6 subscriber has a whole /64 to choose from. */
export function subscriberOf(address: string): string {
  if (!ipaddr.IPv6.isValid(address)) return address;
  return `${ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`).toString()}/64`;
}
