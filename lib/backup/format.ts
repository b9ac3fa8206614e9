import { z } from 'zod';

// The format is described in docs/backup.md. Every later release must read what is written here.

export const FORMAT = 'tocsin-backup';
export const FORMAT_VERSION = 1;
/** Ends a table's rows. COPY escapes every backslash, so no row can look like it. */
export const END_OF_ROWS = '\\.\n';
export const NEWLINE = 0x0a;

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.literal(FORMAT_VERSION),
  tocsinVersion: z.string(),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  /** A known text under the secret key, by which a key is tried before anything is restored. */
  keyCheck: z.string(),
  secretKey: z.string().optional(),
});
export type Header = z.infer<typeof headerSchema>;

export const tableSchema = z.object({ table: z.string(), columns: z.array(z.string()).min(1) });
export type Table = z.infer<typeof tableSchema>;

/** The last value that each sequence gave out, as text since it may not fit a double. */
export const sequencesSchema = z.object({ sequences: z.record(z.string(), z.string().regex(/^-?\d+$/)) });
export type Sequences = z.infer<typeof sequencesSchema>['sequences'];

export const trailerSchema = z.object({ sha256: z.string() });

export interface Contents {
  header: Header;
  /** By table. */
  rows: Record<string, number>;
  sequences: Sequences;
}

export function countLines(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count += 1;
  return count;
}
