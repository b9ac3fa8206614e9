import { z } from 'zod';

export const FILE_VERSION = 1;
export const MOST_FILE_LENGTH = 2 * 1024 * 1024;
export const FILE_TOO_LARGE = 'The file is over the limit of 2 MiB. Split it, and apply each part.';
/** Intake waits while a file is applied, so one file may do only so much. */
export const MOST_CHANGES = 1000;
/** Under Tocsin's public address. It needs no key, as editors have none. */
export const JSON_SCHEMA_PATH = '/api/config-schema.json';

export const applyInputSchema = z.strictObject({
  file: z.string().describe('The text of the YAML file.'),
  variables: z
    .record(z.string(), z.string().max(100_000))
    .default({})
    .describe('Values for its `${NAME}` placeholders. The server’s own environment is never read.'),
  dryRun: z.boolean().default(false).describe('Checks everything and changes nothing.'),
  prune: z
    .boolean()
    .default(false)
    .describe('Deletes what the file leaves out, in the sections that it has.'),
});
export type ApplyInput = z.input<typeof applyInputSchema>;

export const exportedConfigSchema = z.object({
  file: z.string().describe('The text of the YAML file.'),
  variables: z.array(z.string()).describe('The placeholders that stand for its secrets.'),
});
export type ExportedConfig = z.infer<typeof exportedConfigSchema>;

const fieldChangeSchema = z.object({
  field: z.string(),
  from: z.unknown().optional(),
  to: z.unknown().optional(),
});
export type FieldChange = z.infer<typeof fieldChangeSchema>;

const configChangeSchema = z.object({
  action: z.enum(['create', 'update', 'delete']),
  section: z.string().describe('Its key in the file, such as `escalationPolicies`.'),
  noun: z.string(),
  name: z.string().nullable().describe('Null for settings, and for a section’s order.'),
  fields: z.array(fieldChangeSchema).describe('Secrets are masked.'),
});
export type ConfigChange = z.infer<typeof configChangeSchema>;

const issuedSecretSchema = z.object({
  section: z.string(),
  noun: z.string(),
  name: z.string(),
  field: z.string(),
  value: z.string(),
});
export type IssuedSecret = z.infer<typeof issuedSecretSchema>;

export const applyReportSchema = z.object({
  dryRun: z.boolean(),
  changes: z.array(configChangeSchema),
  unchangedCount: z.int(),
  keptVariables: z.array(z.string()).describe('Variables that were not set, whose stored secrets were kept.'),
  notes: z.array(z.string()).describe('What the file asks for that was not done, and why.'),
  issued: z
    .array(issuedSecretSchema)
    .describe('Secrets that Tocsin made for new resources, shown this once. Empty in a dry run.'),
});
export type ApplyReport = z.infer<typeof applyReportSchema>;
