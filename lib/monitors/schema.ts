import { z } from 'zod';
import { formFieldSchema } from '@/lib/channels/kinds/form-schema';
import { SEVERITIES } from '@/lib/events/severity';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceListSchema,
  choiceSchema,
  idSchema,
  nameSchema,
  savedFields,
  secondsSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { sourceSchema } from '@/lib/sources/schema';

export const HEARTBEAT_PATH = '/api/heartbeat';
export const LEAST_INTERVAL_SECONDS = 5;
export const MOST_INTERVAL_SECONDS = 366 * 86_400;

export const MONITOR_STATES = ['pending', 'healthy', 'failing', 'paused'] as const;
export type MonitorState = (typeof MONITOR_STATES)[number];
export const CHECK_STATUSES = ['ok', 'warning', 'critical'] as const;

const kindSchema = textSchema(50).toLowerCase().describe('An id from `/monitor-kinds`.');
const configSchema = z
  .record(z.string(), z.unknown(), { error: 'Must be an object' })
  .describe(
    'The kind’s settings. A secret is shown as a mask: send the mask back to keep it. A change merges, and null removes a setting.',
  );

export const monitorSchema = z.strictObject({
  name: nameSchema,
  kind: kindSchema,
  intervalSeconds: secondsSchema(LEAST_INTERVAL_SECONDS, MOST_INTERVAL_SECONDS)
    .optional()
    .describe('How often it is checked, or expects a report. Each kind has a default.'),
  config: configSchema.default({}),
  enabled: z.boolean().default(true).describe('Switched off, its `state` is `paused`.'),
  severity: choiceSchema(SEVERITIES)
    .default('critical')
    .describe('Of its alert. A result that is only a warning alerts as `warning` at most.'),
  labels: sourceSchema.shape.labels.describe('Added to its events.'),
  channelIds: z
    .array(idSchema)
    .max(50, 'At most 50')
    .default([])
    .describe('Told whatever their filters say, besides the channels whose filters pass its events.'),
  policyId: idSchema
    .nullable()
    .default(null)
    .describe('The escalation policy that takes its incidents, in place of the first that matches.'),
});
export type MonitorInput = z.input<typeof monitorSchema>;
export type MonitorSettings = Required<z.output<typeof monitorSchema>>;

export const monitorDraftSchema = z.object({
  monitorId: idSchema.optional().describe('The monitor that this is an edit of, whose secrets are kept.'),
  kind: kindSchema.optional(),
  config: configSchema.default({}),
});
export type MonitorDraft = z.input<typeof monitorDraftSchema>;

const findingFields = {
  status: z.enum(CHECK_STATUSES),
  summary: z.string(),
  latencyMs: z.int().nullable(),
};

export const checkOutcomeSchema = z
  .object({ ...findingFields, details: z.string().nullable() })
  .meta({ id: 'CheckOutcome' });
export type CheckOutcome = z.infer<typeof checkOutcomeSchema>;

export const monitorTestSchema = checkOutcomeSchema
  .extend({
    success: z.boolean().describe('False for a critical result.'),
    error: z.string().optional().describe('The summary of a critical result.'),
    durationMs: z.int(),
  })
  .meta({ id: 'MonitorTest' });
export type MonitorTest = z.infer<typeof monitorTestSchema>;

export const monitorResultSchema = z
  .object({
    id: idSchema,
    at: timestampSchema,
    ...findingFields,
    lateMs: z
      .int()
      .nullable()
      .describe(
        'How long after its due time it began. Null for a report, and for a check that was asked for.',
      ),
  })
  .meta({ id: 'MonitorResult' });
export type MonitorResultView = z.infer<typeof monitorResultSchema>;

export const stretchSchema = z
  .object({
    from: timestampSchema,
    to: timestampSchema,
    uptime: z.number().nullable().describe('The share of observed time that was not critical, from 0 to 1.'),
    observedSeconds: z.number().describe('Without the time that it was paused or not checked.'),
    warningSeconds: z.number(),
    downSeconds: z.number(),
  })
  .meta({ id: 'UptimeStretch' });
export type Stretch = z.infer<typeof stretchSchema>;

export const monitorViewSchema = monitorSchema
  .required({ intervalSeconds: true })
  .extend({
    ...savedFields,
    target: z.string().describe('What it watches.'),
    reported: z.boolean().describe('Whether it waits for calls to its URL, and is not polled.'),
    tokenHint: z.string().nullable().describe('The last four characters of its URL.'),
    state: z.enum(MONITOR_STATES),
    stateSince: timestampSchema,
    status: z.enum(CHECK_STATUSES).nullable().describe('As confirmed. Null while pending or paused.'),
    confirming: z.boolean().describe('Whether a failure waits for a second check.'),
    dueAt: timestampSchema.nullable().describe('The next check, or when a report is overdue.'),
    lastResult: checkOutcomeSchema.extend({ at: timestampSchema }).nullable(),
  })
  .meta({ id: 'Monitor' });
export type MonitorView = z.infer<typeof monitorViewSchema>;

export const monitorWithUrlSchema = monitorViewSchema.extend({
  url: z
    .string()
    .optional()
    .describe('Where a job or host reports. It holds the token, and is shown this once.'),
  token: z.string().optional().describe('Shown this once.'),
});
export type MonitorWithUrl = z.infer<typeof monitorWithUrlSchema>;

export const listedMonitorSchema = monitorViewSchema.extend({
  day: stretchSchema.describe('The last 24 hours.'),
  hours: z.array(stretchSchema).describe('The same, hour by hour.'),
});
export type ListedMonitor = z.infer<typeof listedMonitorSchema>;

export const monitorQuerySchema = pageQuerySchema.extend({
  state: choiceListSchema(MONITOR_STATES).optional(),
  kind: kindSchema.optional(),
  q: textSchema(200).optional().describe('Part of a name or target.'),
});

export const resultQuerySchema = pageQuerySchema.extend({
  status: choiceListSchema(CHECK_STATUSES).optional(),
});

export const PERIODS = ['24h', '7d', '30d', '90d'] as const;
export type Period = (typeof PERIODS)[number];

export const historyQuerySchema = z.object({ period: choiceSchema(PERIODS).default('24h') });

export const monitorHistorySchema = z
  .object({
    uptime: z.record(z.enum(PERIODS), stretchSchema).describe('Each ends with the hour that is running.'),
    stretches: z.array(stretchSchema).describe('The period that was asked for, in equal parts.'),
    latency: z.array(z.object({ at: timestampSchema, meanMs: z.number(), maxMs: z.number() })),
    latencyStepSeconds: z.int().describe('The time that each point of `latency` stands for.'),
  })
  .meta({ id: 'MonitorHistory' });
export type MonitorHistory = z.infer<typeof monitorHistorySchema>;

export const monitorKindViewSchema = z
  .object({
    id: z.string(),
    label: z.string(),
    description: z.string(),
    defaultIntervalSeconds: z.int(),
    minIntervalSeconds: z.int(),
    fields: z.array(formFieldSchema),
  })
  .meta({ id: 'MonitorKind' });
export type MonitorKindView = z.infer<typeof monitorKindViewSchema>;
