import { z } from 'zod';
import { choiceSchema, idSchema, textSchema } from '@/lib/platform/schema-parts';
import { defineStep, templateSchema } from '../definition';
import { scriptFields } from '../sql/definition';
import { checkScript, DATA_SOURCE_REFERENCE } from '../sql/names';

export const REPORT_FORMATS = ['table', 'csv', 'xlsx'] as const;

export const REPORT_LIMITS = {
  rows: 500_000,
  /** Of all values together. */
  resultBytes: 250_000_000,
  recipients: 1000,
  tableRows: 100,
  tableCharacters: 20_000,
};

const configSchema = z.strictObject({
  ...scriptFields,
  channelIds: z.array(idSchema).min(1, 'Choose at least one').max(50),
  title: templateSchema.min(1, 'Required'),
  body: templateSchema.default('').describe('Goes before the table, or with the file.'),
  format: choiceSchema(REPORT_FORMATS).default('table'),
  fileName: textSchema(500).default('').describe('A template. By default the title.'),
  skipWhenEmpty: z.boolean().default(false),
  splitBy: textSchema(100)
    .default('')
    .describe(
      'A column of addresses. Each gets a report of its own rows, in place of the channels’ own recipients.',
    ),
});

export type ReportConfig = z.output<typeof configSchema>;

export const reportStep = defineStep({
  type: 'report',
  label: 'Report',
  summary: 'Sends a query’s rows as a table, a CSV file or a spreadsheet.',
  configSchema,
  defaultTimeoutSeconds: 900,
  references: [DATA_SOURCE_REFERENCE, { field: 'channelIds', as: 'channels', section: 'channels' }],
  templates: ['title', 'body', 'fileName'],
  extraNames: ['report'],
  adminsOnly: true,
  check: ({ sql }, surroundings) =>
    checkScript('sql', sql, surroundings, {
      commitFault: 'A report commits nothing. Put the change and its COMMIT in a SQL step',
    }),
});
