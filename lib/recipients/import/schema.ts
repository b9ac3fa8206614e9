import { z } from 'zod';
import { choiceSchema } from '@/lib/platform/schema-parts';
import { METHOD_KINDS } from '../schema';

export const MOST_IMPORT_BYTES = 512 * 1024;
export const MOST_IMPORT_ROWS = 1000;
export const FILE_TOO_LARGE = 'The file is over the limit of 512 KiB. Remove unused columns, or split it.';

/** Strict, so that a misspelt `dryRun` does not import. */
export const importQuerySchema = z.strictObject({ dryRun: choiceSchema(['true', 'false']).default('false') });

const importFieldSchema = z.enum([...METHOD_KINDS, 'name', 'firstName', 'lastName', 'timeZone', 'teams']);

export type ImportField = z.infer<typeof importFieldSchema>;

const importColumnSchema = z.object({
  header: z.string(),
  field: importFieldSchema.nullable().describe('Null for a column that is ignored.'),
});

export type ImportColumn = z.infer<typeof importColumnSchema>;

const importFaultSchema = z.object({
  row: z.int().describe('As a spreadsheet numbers it.'),
  column: z.string().nullable().describe('Its header. Null when the fault is with the row as a whole.'),
  message: z.string(),
});

export type ImportFault = z.infer<typeof importFaultSchema>;

const importedRowSchema = z.object({
  row: z.int(),
  name: z.string(),
  action: z.enum(['create', 'update', 'unchanged']),
  changes: z.array(z.string()).describe('In words, with secret addresses masked.'),
});

export type ImportedRow = z.infer<typeof importedRowSchema>;

export const importReportSchema = z.object({
  dryRun: z.boolean(),
  columns: z.array(importColumnSchema),
  rows: z.array(importedRowSchema).describe('The rows without errors.'),
  newTeams: z.array(z.string()),
  errors: z.array(importFaultSchema),
  warnings: z.array(z.string()),
});

export type ImportReport = z.infer<typeof importReportSchema>;
