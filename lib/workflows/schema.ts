import { z } from 'zod';
import { cronSchema } from '@/lib/platform/cron';
import {
  choiceSchema,
  idSchema,
  nameSchema,
  savedFields,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { timeZoneSchema } from '@/lib/platform/weekly-hours';
import { filterSchema } from '@/lib/routing/filter-schema';
import { START_OCCASIONS } from '@/lib/routing/workflow-listeners';
import { RUN_STATUSES, startRunSchema, variableValueSchema } from './run-schema';
import { stepSchema, stepViewSchema } from './step-schema';
import { identifierSchema } from './steps/definition';

export * from './run-schema';
export * from './step-schema';
export { START_OCCASIONS };

export const MOST_STEPS = 50;
export const FAILURES_BEFORE_PAUSE = 5;
/** Stands for a secret in a run's texts. Given as a secret's value, it keeps what is stored. */
export const SECRET_MASK = '****';

/** That, or the tagged mask which the API shows for every kind of secret. */
export function isSecretMask(value: unknown): boolean {
  return value === SECRET_MASK || (typeof value === 'string' && value.includes('••••'));
}

export const variableSchema = z.strictObject({
  name: identifierSchema,
  description: textSchema(200).default(''),
  default: variableValueSchema.default(''),
  required: z.boolean().default(false).describe('A run does not start while it is empty.'),
  external: z
    .boolean()
    .default(false)
    .describe('Whether responders and the interface table may set it. Admins may set any.'),
});

export type Variable = z.output<typeof variableSchema>;

export const timetableSchema = z.strictObject({
  cron: cronSchema.describe('Five fields, such as `0 9 * * MON-FRI`.'),
  timeZone: timeZoneSchema.default('UTC'),
});

export type Timetable = z.output<typeof timetableSchema>;

export const workflowSchema = z.strictObject({
  name: nameSchema,
  description: textSchema(1000).default(''),
  enabled: z.boolean().default(true).describe('Switched off, nothing starts it but a dry run.'),
  filter: filterSchema.nullable().default(null).describe('The events that start it. Null for none.'),
  startOn: z
    .array(choiceSchema(START_OCCASIONS))
    .min(1, 'Choose at least one')
    .max(START_OCCASIONS.length)
    .default(['opened', 'notice'])
    .describe('What must have happened, besides passing the filter.'),
  maxRunsPerHour: z.int().min(1).max(10_000).default(500).describe('Of the runs that events start.'),
  timetable: timetableSchema.nullable().default(null),
  variables: z.array(variableSchema).max(50).default([]),
  secrets: z
    .record(identifierSchema, z.string().trim().min(4, 'At least 4 characters').max(8000))
    .refine((secrets) => Object.keys(secrets).length <= 50, 'At most 50 secrets')
    .default({})
    .describe('By name. Each is shown as a mask. Sending that back, or `****`, keeps it.'),
  steps: z.array(stepSchema).min(1, 'Add at least one step').max(MOST_STEPS, `At most ${MOST_STEPS} steps`),
});

export type WorkflowInput = z.input<typeof workflowSchema>;
export type WorkflowSettings = z.output<typeof workflowSchema>;

export const workflowViewSchema = workflowSchema
  .extend({
    ...savedFields,
    steps: z.array(stepViewSchema),
    number: z.int().describe('The `task_id` of an interface table.'),
    nextRunAt: timestampSchema.nullable(),
    pausedAt: timestampSchema.nullable().describe('When five failures in a row paused the timetable.'),
    failuresInARow: z.int(),
    skippedEvents: z.int().describe('How many events started no run, being over `maxRunsPerHour`.'),
    lastRun: z
      .object({ id: idSchema, number: z.int(), status: z.enum(RUN_STATUSES), startedAt: timestampSchema })
      .nullable(),
  })
  .meta({ id: 'Workflow' });

export type WorkflowView = z.output<typeof workflowViewSchema>;

export const workflowTemplateSchema = z
  .object({ id: z.string(), workflow: workflowSchema.describe('Ready for `POST /workflows`.') })
  .meta({ id: 'WorkflowTemplate' });

export type WorkflowTemplate = z.output<typeof workflowTemplateSchema>;

export const startDraftSchema = startRunSchema.extend({
  workflow: workflowSchema,
  workflowId: idSchema.optional().describe('A saved workflow whose secrets stand behind any masks.'),
});
