import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type AddressRange = [network: Address, prefixLength: number];

/** `allowed` is inside a range that the operator opened; `public` needs no permission. */
export type Verdict = 'allowed' | 'public' | 'refused';

const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');

/** A CIDR range, or one address. Shorthand such as `10/8` is refused, as it would be read as 0.0.0.10. */
export function parseRange(text: string): AddressRange | undefined {
  const [network = '', length] = text.split('/');
  const isV4 = ipaddr.IPv4.isValidFourPartDecimal(network);
  if (!isV4 && !ipaddr.IPv6.isValid(network)) return undefined;
  const cidr = length === undefined ? `${network}/${isV4 ? 32 : 128}` : text;
  return ipaddr.isValidCIDR(cidr) ? ipaddr.parseCIDR(cidr) : undefined;
}

/** An IPv6 address that merely wraps an IPv4 one is judged as that one. */
function unwrap(address: Address): Address {
  if (address instanceof ipaddr.IPv4) return address;
  const wraps = address.isIPv4MappedAddress() || address.match(NAT64);
  return wraps ? ipaddr.fromByteArray(address.toByteArray().slice(12)) : address;
}

export function inRanges(ip: string, ranges: AddressRange[]): boolean {
  if (!ipaddr.isValid(ip)) return false;
  const address = unwrap(ipaddr.parse(ip));
  return ranges.some((range) => range[0].kind() === address.kind() && address.match(range));
}

export function judgeAddress(ip: string, allowed: AddressRange[]): Verdict {
  if (inRanges(ip, allowed)) return 'allowed';
  if (!ipaddr.isValid(ip)) return 'refused';
  const address = unwrap(ipaddr.parse(ip));
  const isGlobal = address instanceof ipaddr.IPv4 || address.match(GLOBAL_UNICAST);
  return isGlobal && address.range() === 'unicast' ? 'public' : 'refused';
}
