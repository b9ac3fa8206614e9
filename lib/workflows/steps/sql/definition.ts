import { z } from 'zod';
import { scriptSchema } from '@/lib/data-sources/script/schema';
import { idSchema } from '@/lib/platform/schema-parts';
import { defineStep } from '../definition';
import { checkScript, DATA_SOURCE_REFERENCE } from './names';

export const scriptFields = { dataSourceId: idSchema, sql: scriptSchema.min(1, 'Required') };

const configSchema = z.strictObject(scriptFields);

export type SqlConfig = z.output<typeof configSchema>;

export const sqlStep = defineStep({
  type: 'sql',
  label: 'SQL',
  summary: 'Runs a script on a data source.',
  configSchema,
  defaultTimeoutSeconds: 300,
  references: [DATA_SOURCE_REFERENCE],
  adminsOnly: true,
  check: ({ sql }, surroundings) => checkScript('sql', sql, surroundings),
});
