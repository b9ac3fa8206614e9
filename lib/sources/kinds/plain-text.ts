import { cutText } from '@/lib/platform/text';
import { meaning } from './lenient';

// A little over what an event's body keeps, so that intake still marks the cut.
const LONGEST = 300_000;

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: ' ' };

/** Bounds the work of the patterns that are then run over it. */
export function bounded(text: string | undefined): string {
  return cutText(text ?? '', LONGEST);
}

export function decodeEntities(text: string): string {
  return text.replace(/&(#?\w{2,4});/g, (entity, name: string) => meaning(ENTITIES, name) ?? entity);
}

export function htmlToText(html: string | undefined): string {
  const lines = bounded(html).replace(/<(br ?\/?|\/(p|div|li))>/gi, '\n');
  return decodeEntities(lines.replace(/<\/?[a-z][^<>]*>/gi, '')).trim();
}

/** The first line, and the rest. */
export function splitFirstLine(text: string | undefined): [string | undefined, string | undefined] {
  const whole = text?.trim() ?? '';
  const end = whole.includes('\n') ? whole.indexOf('\n') : whole.length;
  return [whole.slice(0, end).trim() || undefined, whole.slice(end).trim() || undefined];
}

/** Takes the user, password and query out of each address in a text, since any of them may be a credential. */
export function withoutUrlSecrets(text: string | undefined): string | undefined {
  const clean = bounded(text).replace(/:\/\/[^\s"'<>]+/g, (address) =>
    address.replace(/^:\/\/[^/]*@/, '://').replace(/\?.*/, ''),
  );
  return clean || undefined;
}
