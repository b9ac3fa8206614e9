import { z } from 'zod';
import { secondsSchema, textSchema } from '@/lib/platform/schema-parts';
import { identifierSchema } from './steps/definition';
import { STEP_TYPES, stepType } from './steps/registry';

const TYPES = STEP_TYPES.map(({ type }) => type).join(', ');

/** A step without the check of its `config`, which depends on its type. */
export const stepViewSchema = z.strictObject({
  id: identifierSchema,
  name: textSchema(100).default('').describe('Shown in place of the id.'),
  type: textSchema(50)
    .toLowerCase()
    .meta({ description: `One of ${TYPES}.`, examples: ['manual'] }),
  config: z.record(z.string(), z.unknown()).default({}),
  dependsOn: z.array(identifierSchema).max(50).default([]).describe('With none, it starts with the run.'),
  when: textSchema(2000)
    .default('')
    .describe('A Liquid condition, such as `event.severity == "critical"`. If false, the step is skipped.'),
  required: z.boolean().default(true).describe('If false, the run goes on after it fails.'),
  timeoutSeconds: secondsSchema(1, 30 * 86_400)
    .nullable()
    .default(null)
    .describe('For each attempt, waiting included. Null for the default of its type.'),
  retries: z.int().min(0).max(10).default(0),
  retryDelaySeconds: secondsSchema(1, 3600).default(10).describe('Doubles with each retry, up to an hour.'),
});

export type Step = z.output<typeof stepViewSchema>;

const missingField = ({ code, input }: z.core.$ZodRawIssue): string | undefined =>
  code === 'invalid_type' && input === undefined ? 'Required' : undefined;

export const stepSchema = stepViewSchema.check((payload) => {
  const { value: step, issues } = payload;
  const definition = stepType(step.type);
  if (!definition) {
    issues.push({ code: 'custom', path: ['type'], message: `Must be one of ${TYPES}`, input: step.type });
    return;
  }
  const { data, error } = definition.configSchema.safeParse(step.config, { error: missingField });
  if (data) payload.value = { ...step, config: data };
  for (const { path, message } of error?.issues ?? [])
    issues.push({ code: 'custom', path: ['config', ...path], message, input: step.config });
});
