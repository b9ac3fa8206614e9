import { z } from 'zod';
import { textSchema } from '@/lib/platform/schema-parts';

export const MOST_SCRIPT_CHARACTERS = 100_000;
export const ROWS_SHOWN = 100;

export const scriptSchema = textSchema(MOST_SCRIPT_CHARACTERS);

const valueSchema = z.preprocess(
  (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value),
  z.string().max(1_000_000, 'At most 1,000,000 characters').nullable(),
);

export const sqlTestInputSchema = z.strictObject({
  sql: scriptSchema.min(1, 'Required'),
  variables: z
    .record(z.string(), valueSchema)
    .default({})
    .describe('A value for each name in the script, such as `order_id` or `@@TaskInstId`.'),
  commit: z
    .boolean()
    .default(false)
    .describe('Lets `COMMIT` and auto-commit take effect. Otherwise everything is rolled back.'),
});

export type SqlTestInput = z.input<typeof sqlTestInputSchema>;

const testedStatementSchema = z.object({
  line: z.int(),
  verb: z.string().describe('Its first word.'),
  columns: z.array(z.object({ name: z.string(), type: z.string() })),
  rows: z
    .array(z.array(z.string().nullable()))
    .describe(`The first ${ROWS_SHOWN}, as text. Long values are shortened.`),
  rowCount: z.int().describe('The rows that it gave, or else the rows that it changed.'),
});

export type TestedStatement = z.output<typeof testedStatementSchema>;

export const sqlTestSchema = z
  .object({
    success: z.boolean(),
    error: z.string().optional(),
    statements: z.array(testedStatementSchema).describe('Those that ran.'),
    committed: z.boolean().describe('Whether anything was committed.'),
    warnings: z.array(z.string()),
    durationMs: z.int(),
  })
  .meta({ id: 'SqlTest' });

export type SqlTest = z.output<typeof sqlTestSchema>;
