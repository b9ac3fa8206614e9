import { z } from 'zod';
import { choiceSchema } from '@/lib/platform/schema-parts';
import type { MethodKind } from '../types';

export const MOST_IMPORT_BYTES = 512 * 1024;
export const MOST_IMPORT_ROWS = 1000;
export const FILE_TOO_LARGE = 'The file is over the limit of 512 KiB. Remove unused columns, or split it.';

/** Strict, so that a misspelt `dryRun` does not import. */
export const importQuerySchema = z.strictObject({ dryRun: choiceSchema(['true', 'false']).default('false') });

export type ImportField = MethodKind | 'name' | 'firstName' | 'lastName' | 'timeZone' | 'teams';

export interface ImportColumn {
  header: string;
  /** Null for a column that is ignored. */
  field: ImportField | null;
}

export interface ImportFault {
  /** As a spreadsheet numbers it. */
  row: number;
  /** Its header. Null when the fault is with the row as a whole. */
  column: string | null;
  message: string;
}

export interface ImportedRow {
  row: number;
  name: string;
  action: 'create' | 'update' | 'unchanged';
  /** In words, with secret addresses masked. */
  changes: string[];
}

export interface ImportReport {
  dryRun: boolean;
  columns: ImportColumn[];
  /** The rows without errors. */
  rows: ImportedRow[];
  newTeams: string[];
  errors: ImportFault[];
  warnings: string[];
}
