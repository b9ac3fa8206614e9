import { z } from 'zod';
import { eventInputSchema } from '@/lib/events/schema';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceListSchema,
  idSchema,
  instantSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { storableText } from '@/lib/platform/text';
import { stepViewSchema } from './step-schema';

export const RUN_STATUSES = ['running', 'blocked', 'succeeded', 'failed', 'cancelled'] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

export const RUN_TRIGGERS = ['event', 'timetable', 'api', 'button', 'interface-table'] as const;
export type RunTrigger = (typeof RUN_TRIGGERS)[number];

export const STEP_STATUSES = [
  'pending',
  'queued',
  'running',
  'waiting',
  'retrying',
  'blocked',
  'succeeded',
  'skipped',
  'failed',
  'cancelled',
] as const;
export type StepStatus = (typeof STEP_STATUSES)[number];

export const MOST_OUTPUT_BYTES = 256 * 1024;

export const variableValueSchema = z.preprocess(
  (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value),
  z.string().max(20_000, 'At most 20,000 characters').overwrite(storableText),
);

export const startRunSchema = z.strictObject({
  variables: z.record(z.string(), variableValueSchema).default({}),
  incidentId: idSchema.optional().describe('The incident that it is about.'),
  eventId: idSchema.optional().describe('A stored event to work on, with its incident.'),
  event: eventInputSchema.optional().describe('An event to work on, which is not taken in or routed.'),
  dryRun: z.boolean().default(false).describe('Steps only read, and show what they would have done.'),
});

export type StartRunInput = z.input<typeof startRunSchema>;

export const runViewSchema = z
  .object({
    id: idSchema,
    number: z.int(),
    workflowId: idSchema.nullable().describe('Null for a definition that was not saved.'),
    workflowName: z.string(),
    status: z.enum(RUN_STATUSES).describe('`blocked` while nothing can go on without a person.'),
    trigger: z.enum(RUN_TRIGGERS),
    startedBy: z.string(),
    dryRun: z.boolean(),
    traceId: z.string().describe('Shared with its event and its deliveries.'),
    eventId: idSchema.nullable(),
    incidentId: idSchema.nullable(),
    error: z.string().nullable(),
    startedAt: timestampSchema,
    finishedAt: timestampSchema.nullable(),
  })
  .meta({ id: 'Run' });

export type RunView = z.infer<typeof runViewSchema>;

export const runStepViewSchema = stepViewSchema
  .extend({
    status: z.enum(STEP_STATUSES).describe('`pending` waits for other steps, `queued` for a worker.'),
    attempts: z.int(),
    input: z.unknown(),
    output: z.unknown(),
    error: z.string().nullable().describe('Also what a waiting step is waiting for.'),
    nextAt: timestampSchema.nullable().describe('When a waiting or retrying step goes on.'),
    startedAt: timestampSchema.nullable(),
    finishedAt: timestampSchema.nullable(),
    durationMs: z.int().nullable(),
  })
  .meta({ id: 'RunStep' });

export type RunStepView = z.infer<typeof runStepViewSchema>;

export const runFileViewSchema = z
  .object({ id: idSchema, stepId: z.string(), name: z.string(), contentType: z.string(), bytes: z.int() })
  .meta({ id: 'RunFile' });

export type RunFileView = z.infer<typeof runFileViewSchema>;

export const runDetailSchema = runViewSchema
  .extend({
    variables: z.record(z.string(), z.string()),
    steps: z.array(runStepViewSchema),
    files: z.array(runFileViewSchema),
  })
  .meta({ id: 'RunDetail' });

export type RunDetail = z.infer<typeof runDetailSchema>;

export const runQuerySchema = pageQuerySchema.extend({
  workflowId: idSchema.optional(),
  incidentId: idSchema.optional(),
  status: choiceListSchema(RUN_STATUSES).optional(),
  trigger: choiceListSchema(RUN_TRIGGERS).optional(),
  since: instantSchema.optional().describe('Started at or after this time.'),
  dryRun: z.stringbool().default(false).describe('Lists dry runs in place of real ones.'),
  q: textSchema(200).optional().describe('Part of a workflow’s name, a number such as `#42`, or a trace id.'),
});

export const completeStepSchema = z.strictObject({ note: textSchema(4000).default('') });

export const retryRunsSchema = z.strictObject({ ids: z.array(idSchema).min(1).max(200) });

export const retryRunsResultSchema = z.object({
  retried: z.int(),
  unchanged: z.int().describe('Neither failed nor cancelled, not found, or only for an admin to retry.'),
});

export type RetryRunsResult = z.infer<typeof retryRunsResultSchema>;
