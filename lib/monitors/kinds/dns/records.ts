import ipaddr from 'ipaddr.js';
import type { RecordType } from '@/lib/platform/network/probes/types';

/** One spelling for a record, whether a server sent it or someone copied it from `dig` or a zone file. */
export function canonicalRecord(type: RecordType, record: string): string {
  const text = record.trim();
  if (type === 'TXT') return /^".*"$/s.test(text) ? text.slice(1, -1).replace(/"\s+"/g, '') : text;
  if (type === 'AAAA' && ipaddr.IPv6.isValid(text)) return ipaddr.IPv6.parse(text).toRFC5952String();
  // Of an SOA record, the name server, the mailbox and the serial count, and its timers do not.
  const mostWords = type === 'SOA' ? 3 : undefined;
  const words = text.toLowerCase().replaceAll('"', '').split(/\s+/, mostWords);
  return words.map((word) => word.replace(/(?<=.)\.$/, '')).join(' ');
}

/** Both are canonical. A mail or service record may be expected by its host alone. */
export function isRecordMatch(type: RecordType, found: string, expected: string): boolean {
  return found === expected || ((type === 'MX' || type === 'SRV') && found.endsWith(` ${expected}`));
}

/** The name under which an address has its PTR record. Any other name stays as it is. */
export function reverseName(name: string): string {
  if (ipaddr.IPv4.isValidFourPartDecimal(name)) return `${name.split('.').reverse().join('.')}.in-addr.arpa`;
  if (!ipaddr.IPv6.isValid(name)) return name;
  const digits = Buffer.from(ipaddr.IPv6.parse(name).toByteArray()).toString('hex');
  return `${[...digits].reverse().join('.')}.ip6.arpa`;
}
