import { z } from 'zod';
import { defineStep, templateSchema } from '../definition';

const configSchema = z.strictObject({
  instructions: templateSchema.default('').describe('Rendered into the step’s `input.instructions`.'),
  requireNote: z.boolean().default(false),
});

export type ManualConfig = z.output<typeof configSchema>;

export type ManualOutput = { completedBy: string; completedAt: string; note: string };

export const manualStep = defineStep({
  type: 'manual',
  label: 'Manual step',
  summary: 'Waits until a person completes it.',
  configSchema,
  defaultTimeoutSeconds: null,
  templates: ['instructions'],
});
