import type { Mailbox } from '@/lib/platform/network/smtp';
import { emailSchema } from '@/lib/platform/schema-parts';
import { oneLine } from '@/lib/platform/text';

const MAX_NAME_LENGTH = 100;

/** Reads `ops@example.com`, `Ops <ops@example.com>` or `"Ops, EU" <ops@example.com>`. */
export function parseMailbox(text: string): Mailbox | undefined {
  const line = oneLine(text);
  const [, written = '', inner = line] = /^(".*"|[^<>"]*?) ?<([^<>]*)>$/.exec(line) ?? [];
  const address = emailSchema.safeParse(inner.trim().replace(/^mailto:/i, ''));
  const isQuoted = written.startsWith('"');
  const name = isQuoted ? written.slice(1, -1).replace(/\\(.)/g, '$1').trim() : written;
  // `a@example.com B <b@example.com>` is two people with a comma missing, not a name.
  const hidesAddress = !isQuoted && name.includes('@') && name.toLowerCase() !== address.data;
  if (!address.success || hidesAddress || name.length > MAX_NAME_LENGTH) return undefined;
  return { name, address: address.data };
}

export function quoteName(name: string): string {
  return /^[\p{L}\p{N} '_-]+$/u.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

export function formatMailbox({ name, address }: Mailbox): string {
  return name ? `${quoteName(name)} <${address}>` : address;
}

/** Splits a list as people paste it: by commas, semicolons or lines, but not inside a quoted name. */
export function splitMailboxes(text: string): string[] {
  const entries = text.match(/(?:"(?:[^"\\\r\n]|\\.){0,200}"|[^,;\r\n])+/g) ?? [];
  return entries.map((entry) => entry.trim()).filter(Boolean);
}

/** For settings, which were checked when they were saved. */
export function toMailboxes(entries: string[] = []): Mailbox[] {
  return entries.flatMap((entry) => parseMailbox(entry) ?? []);
}
