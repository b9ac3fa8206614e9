import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';
import { idSchema, timestampSchema } from '@/lib/platform/schema-parts';
import { timeZoneSchema } from '@/lib/platform/weekly-hours';

const bySeverity = z.record(z.enum(SEVERITIES), z.int());

const failedCheckSchema = z.object({
  monitorId: idSchema,
  monitorName: z.string(),
  stillFailing: z.boolean(),
  at: timestampSchema,
  status: z.enum(['warning', 'critical']),
  summary: z.string(),
});

export type FailedCheck = z.infer<typeof failedCheckSchema>;

export const overviewSchema = z.object({
  hasChannel: z.boolean(),
  hasDelivery: z.boolean().describe('Something, if only a test, has been delivered.'),
  hasEvent: z.boolean().describe('An event has come from outside.'),
  failedSince: timestampSchema.describe('24 hours ago.'),
  counts: z.object({
    open: z.int(),
    acknowledged: z.int(),
    activeBySeverity: bySeverity.describe('Open and acknowledged incidents.'),
    pausedChannels: z.int(),
    failedDeliveries: z.int().describe('Since `failedSince`.'),
    monitors: z.int(),
    failingMonitors: z.int(),
    blockedRuns: z.int().describe('Runs that wait for a person.'),
  }),
  failedChecks: z
    .array(failedCheckSchema)
    .describe('The latest of each monitor since `failedSince`, newest first, five at most.'),
  pausedWorkflows: z
    .array(z.object({ id: idSchema, name: z.string(), pausedAt: timestampSchema }))
    .describe('Those whose timetable stopped after failures.'),
});

export type Overview = z.infer<typeof overviewSchema>;

const latencySchema = z.int().nullable().describe('From creation to delivery, to within 5 %.');

const deliveryCountsSchema = z.object({
  delivered: z.int(),
  failed: z.int(),
  waiting: z.int().describe('Pending, retrying or held.'),
  suppressed: z.int(),
  medianMs: latencySchema,
  p95Ms: latencySchema,
});

export type DeliveryCounts = z.infer<typeof deliveryCountsSchema>;

export const deliveryFiguresSchema = deliveryCountsSchema
  .extend({
    since: timestampSchema.describe('The start of the first hour.'),
    successRate: z.number().nullable().describe('The delivered share of delivered and failed, from 0 to 1.'),
    hours: z
      .array(deliveryCountsSchema.extend({ from: timestampSchema, to: timestampSchema }))
      .describe('By the hour in which they were created. The last of the 24 is still running.'),
  })
  .meta({ id: 'DeliveryFigures' });

export type DeliveryFigures = z.infer<typeof deliveryFiguresSchema>;

export const trendsQuerySchema = z.object({
  timeZone: timeZoneSchema.default('UTC').describe('Where the days begin at midnight.'),
});

const incidentTrendsSchema = z.object({
  opened: z.int(),
  acknowledged: z.int(),
  resolved: z.int(),
  meanSecondsToAcknowledge: z.number().nullable(),
  meanSecondsToResolve: z.number().nullable(),
  days: z.array(z.object({ from: timestampSchema, to: timestampSchema, opened: bySeverity })),
});

const noisyAlertSchema = z.object({
  source: z.string(),
  dedupKey: z.string(),
  title: z.string(),
  firings: z.int(),
});

const failingMonitorSchema = z.object({
  id: idSchema,
  name: z.string(),
  failedChecks: z.int(),
  downSeconds: z.number(),
});

const failureCauseSchema = z.object({
  code: z.string(),
  cause: z.string().describe('As the latest of them gives it.'),
  deliveries: z.int(),
});

const costSchema = z.object({
  channelKind: z.string(),
  deliveries: z.int(),
  units: z.int().describe('Segments or calls.'),
  cost: z.number().describe('At the prices entered on each channel, in their currency.'),
});

const runCountsSchema = z.object({ runs: z.int(), succeeded: z.int(), failed: z.int() });

export const trendsSchema = z
  .object({
    since: timestampSchema.describe('The midnight that began the sixth day before today.'),
    incidents: incidentTrendsSchema.describe('Of those opened in that time.'),
    noisiestAlerts: z.array(noisyAlertSchema).describe('Of those that fired more than once.'),
    failingMonitors: z.array(failingMonitorSchema),
    failureCauses: z.array(failureCauseSchema),
    costs: z.array(costSchema),
    workflows: runCountsSchema
      .extend({ mostFailing: z.array(runCountsSchema.extend({ id: idSchema, name: z.string() })) })
      .describe('Without dry runs.'),
    analyses: z.object({
      runs: z.int(),
      fallbacks: z.int().describe('Answered locally because the provider failed.'),
      inputTokens: z.int(),
      outputTokens: z.int(),
    }),
  })
  .meta({ id: 'Trends' });

export type Trends = z.infer<typeof trendsSchema>;
