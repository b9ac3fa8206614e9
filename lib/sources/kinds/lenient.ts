import type { Field } from '@/lib/events/schema';
import { isRecord } from '@/lib/platform/json';

// Senders omit, null and retype anything, so these readers take any value and never throw.

/** The value at a path such as `data.issue.id`. */
export function at(value: unknown, path: string): unknown {
  return path.split('.').reduce(child, value);
}

export function child(value: unknown, key: string): unknown {
  const isThere = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return isThere ? (value as Record<string, unknown>)[key] : undefined;
}

/** Text that is not blank, or a number or flag as text. */
export function asText(value: unknown): string | undefined {
  if (typeof value === 'string') return value.trim() || undefined;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
}

/** The text at the first of the paths that has any. */
export function text(value: unknown, ...paths: string[]): string | undefined {
  for (const path of paths) {
    const found = asText(at(value, path));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Like `text`, in lower case and never undefined, for comparing states. */
export function word(value: unknown, ...paths: string[]): string {
  return text(value, ...paths)?.toLowerCase() ?? '';
}

export function number(value: unknown, ...paths: string[]): number | undefined {
  const found = Number(text(value, ...paths));
  return Number.isFinite(found) ? found : undefined;
}

export function has(value: unknown, ...keys: string[]): boolean {
  return keys.every((key) => at(value, key) !== undefined);
}

/** How many of the paths are there, even if null. A format is known by several marks, so that one may be missing. */
export function marks(value: unknown, ...paths: string[]): number {
  return paths.filter((path) => has(value, path)).length;
}

/** A lone item counts as a list of one. */
export function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.filter((item) => item !== null && item !== undefined);
  return value === null || value === undefined || value === '' ? [] : [value];
}

export function list(value: unknown, path: string): unknown[] {
  return asList(at(value, path));
}

/** The text of each item of a list, or of `paths` within each. */
export function texts(value: unknown, ...paths: string[]): string[] {
  return asList(value).flatMap((item) => asText(item) ?? text(item, ...paths) ?? []);
}

/** The entries of an object that hold text. */
export function textRecord(value: unknown): Record<string, string> {
  return Object.fromEntries(
    Object.entries(isRecord(value) ? value : {}).flatMap(([name, item]) => {
      const found = asText(item);
      return found === undefined || !name.trim() ? [] : [[name, found]];
    }),
  );
}

/** One fact for each entry that holds text. */
export function fieldsOf(facts: unknown): Field[] {
  return Object.entries(textRecord(facts)).map(([label, value]) => ({ label, value }));
}

/** Labels from name and value pairs. A bare tag is `true`, and the values of a repeated name are joined by commas. */
export function labelsOfPairs(
  pairs: [name: string | undefined, value: string | undefined][],
): Record<string, string> {
  const values = new Map<string, Set<string>>();
  for (const [name, value] of pairs) {
    if (name) values.set(name, (values.get(name) ?? new Set<string>()).add(value ?? 'true'));
  }
  return Object.fromEntries([...values].map(([name, all]) => [name, [...all].join(',')]));
}

/** Labels from tags such as `env:prod`, in a list or with commas between them. */
export function labelsOfTags(tags: unknown): Record<string, string> {
  return labelsOfPairs(
    (typeof tags === 'string' ? tags.split(',') : texts(tags)).map((tag) => {
      const [name, ...rest] = tag.split(':');
      return [asText(name), asText(rest.join(':'))];
    }),
  );
}

/** The parts that are there, each once. */
export function joined(separator: string, ...parts: (string | undefined | false)[]): string | undefined {
  return [...new Set(parts.filter(Boolean))].join(separator) || undefined;
}

/** A key in which a missing part keeps its place. */
export function keyOf(...parts: (string | undefined)[]): string {
  return parts.map((part) => part ?? '').join('/');
}

/** What `table` says a word means. Unlike indexing, it finds nothing under `constructor`. */
export function meaning<Meaning>(table: Record<string, Meaning>, key: string): Meaning | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

const LONGEST_LINK = 8192;
const SCHEMELESS_HOST = /^(localhost|[\w-]+(\.[\w-]+)+|[\w-]+(?=:\d))(:\d+)?(?=[/?#]|$)/i;

/** An http(s) address without credentials. One that is relative is taken from `base`, and a scheme may be missing. */
export function link(value: unknown, base?: unknown): string | undefined {
  const given = typeof value === 'string' ? value.trim() : '';
  if (!given || given.length > LONGEST_LINK) return undefined;
  const root = base === undefined ? undefined : link(base);
  const scheme = /^[\w.-]+:(?!8?443\b)\d/.test(given) ? 'http' : 'https';
  const url = URL.parse(
    SCHEMELESS_HOST.test(given) ? `${scheme}://${given}` : given,
    root?.replace(/\/?$/, '/'),
  );
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  url.username = url.password = '';
  return url.href;
}

/** The link at the first of the paths that has one. */
export function linkAt(value: unknown, ...paths: string[]): string | undefined {
  return paths.map((path) => link(at(value, path))).find(Boolean);
}

const WRITTEN_TIME =
  /^(\d{4})[-./](\d\d)[-./](\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d+))? ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?$/i;

function millisecondsOf(given: string): number {
  if (/^\d+(\.\d+)?$/.test(given)) {
    let count = Number(given);
    if (count < 1e11) return count * 1000;
    while (count >= 1e14 && count < 1e20) count /= 1000;
    return count;
  }
  const match = WRITTEN_TIME.exec(given);
  if (!match) return NaN;
  const [, year, month, day, clock = '00:00', seconds = ':00', fraction = '', hours, minutes = '00'] = match;
  const zone = hours ? `${hours}:${minutes}` : 'Z';
  return Date.parse(
    `${year}-${month}-${day}T${clock}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`,
  );
}

/** ISO 8601 or near it (UTC without a zone), or an epoch in s, ms, µs or ns. Zero and the year 1 mean unset. */
export function asTime(value: unknown): Date | undefined {
  const time = new Date(millisecondsOf(asText(value) ?? ''));
  return time.getTime() > 0 && time.getUTCFullYear() <= 9999 ? time : undefined;
}

/** The time at the first of the paths that has one, as a field shows it. */
export function timeText(value: unknown, ...paths: string[]): string | undefined {
  const time = paths.map((path) => asTime(at(value, path))).find(Boolean);
  return time && `${time.toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}
