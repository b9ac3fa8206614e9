import { z } from 'zod';
import { choiceSchema } from '@/lib/platform/schema-parts';
import { defineStep, identifierSchema, templateSchema } from '../definition';

const configSchema = z.strictObject({
  values: z
    .record(identifierSchema, templateSchema)
    .refine((values) => Object.keys(values).length > 0, 'Give at least one value')
    .refine((values) => Object.keys(values).length <= 50, 'At most 50 values')
    .describe('Each is rendered, and becomes `output.NAME`.'),
  format: choiceSchema(['text', 'json']).default('text').describe('With `json`, each result is parsed.'),
});

export type TransformConfig = z.output<typeof configSchema>;

export const transformStep = defineStep({
  type: 'transform',
  label: 'Transform',
  summary: 'Works out values from the event and earlier steps.',
  configSchema,
  defaultTimeoutSeconds: 60,
  templates: ['values'],
});
