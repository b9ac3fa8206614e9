import { z } from 'zod';
import { defineStep, templateSchema } from '../definition';

const configSchema = z.strictObject({ text: templateSchema.min(1, 'Required') });

export type RecordConfig = z.output<typeof configSchema>;

export const recordStep = defineStep({
  type: 'record',
  label: 'Record a note',
  summary: 'Adds a note to the incident’s timeline.',
  configSchema,
  defaultTimeoutSeconds: 60,
  templates: ['text'],
});
