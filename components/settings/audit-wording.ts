import type { AuditEntryView } from '@/lib/access/audit-schema';
import { isRecord } from '@/lib/platform/json';

const ACRONYMS = /\b(api|sms|url|id|oidc)(?=s?\b)/gi;

/** `api-key.created` and `retentionDays` as a person would write them. */
export function inWords(name: string): string {
  const words = name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[._-]/g, ' ')
    .replace(ACRONYMS, (acronym) => acronym.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function actorOf({ actor }: Pick<AuditEntryView, 'actor'>): string {
  return actor.type === 'api-key' ? `${actor.name} (API key)` : actor.name;
}

export interface FieldChange {
  /** From the outside in, as in `config`, `url`. */
  path: string[];
  from: unknown;
  to: unknown;
}

function isNested(value: unknown): value is Record<string, unknown> {
  return isRecord(value) || (Array.isArray(value) && value.some(isRecord));
}

export function isEmpty(value: unknown): boolean {
  return (
    value === undefined ||
    value === null ||
    value === '' ||
    (typeof value === 'object' && Object.keys(value).length === 0)
  );
}

function leaves(path: string[], from: unknown, to: unknown): FieldChange[] {
  if (JSON.stringify(from) === JSON.stringify(to)) return [];
  // A filter of `{}` passes everything and one of null nothing, so a change between the two must show.
  if (isEmpty(from) && isEmpty(to)) return from === undefined || to === undefined ? [] : [{ path, from, to }];
  if (![from, to].every((side) => isNested(side) || isEmpty(side))) return [{ path, from, to }];
  const [before, after] = [isNested(from) ? from : {}, isNested(to) ? to : {}];
  const inList = Array.isArray(from) || Array.isArray(to);
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    leaves([...path, inList ? String(Number(key) + 1) : key], before[key], after[key]),
  );
}

/** Only the innermost values that differ, so that one changed step is not shown as two whole policies. */
export function fieldChanges({ changes }: Pick<AuditEntryView, 'changes'>): FieldChange[] {
  return Object.entries(changes).flatMap(([name, { from, to }]) => leaves([name], from, to));
}

export function valueInWords(value: unknown): string {
  if (isRecord(value) && isEmpty(value)) return 'Empty';
  if (isEmpty(value)) return 'None';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (Array.isArray(value)) return value.map(valueInWords).join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}
