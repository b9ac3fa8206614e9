import { z } from 'zod';
import { eventContentSchema, skipSchema } from '@/lib/events/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceListSchema,
  choiceSchema,
  flagSchema,
  idSchema,
  instantSchema,
  secondsSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';

/** In the order that an incident passes through them. */
export const INCIDENT_STATUSES = ['open', 'acknowledged', 'resolved', 'closed'] as const;
export type IncidentStatus = (typeof INCIDENT_STATUSES)[number];

export const INCIDENT_ACTIONS = ['acknowledge', 'resolve', 'close'] as const;
export type IncidentAction = (typeof INCIDENT_ACTIONS)[number];

export const incidentViewSchema = z
  .object({
    id: idSchema,
    number: z.int(),
    title: z.string(),
    severity: z.enum(SEVERITIES),
    status: z.enum(INCIDENT_STATUSES),
    source: z.string(),
    groupKey: z.string().nullable(),
    alertCount: z.int(),
    firingCount: z.int(),
    openedAt: timestampSchema,
    acknowledgedAt: timestampSchema.nullable(),
    acknowledgedBy: z.string().nullable(),
    resolvedAt: timestampSchema.nullable(),
    resolvedBy: z.string().nullable(),
    closedAt: timestampSchema.nullable(),
    assignee: z.string().nullable(),
    mutedReason: z.string().nullable().describe('Why nobody is being told of it.'),
    escalation: z
      .object({ policyId: idSchema, policyName: z.string(), nextStepAt: timestampSchema.nullable() })
      .nullable(),
    reopensAt: timestampSchema.nullable().describe('When a snooze or an acknowledgement runs out.'),
  })
  .meta({ id: 'Incident' });

export type IncidentView = z.infer<typeof incidentViewSchema>;

export const ALERT_STATUSES = ['firing', 'resolved'] as const;

export const alertViewSchema = z
  .object({
    id: idSchema,
    dedupKey: z.string(),
    title: z.string(),
    severity: z.enum(SEVERITIES),
    status: z.enum(ALERT_STATUSES),
    eventCount: z.int(),
    firedAt: timestampSchema,
    lastSeenAt: timestampSchema,
    resolvedAt: timestampSchema.nullable(),
  })
  .meta({ id: 'Alert' });

export type AlertView = z.infer<typeof alertViewSchema>;

const TIMELINE_TYPES = [
  'opened',
  'alert-added',
  'alert-resolved',
  'severity-raised',
  'flapping',
  'reminded',
  'held',
  'muted',
  'announced',
  'escalated',
  'step-skipped',
  'escalation-ended',
  'stopped',
  'acknowledged',
  'snoozed',
  'reopened',
  'reassigned',
  'note',
  'ticket',
  'resolved',
  'closed',
] as const;
export type TimelineType = (typeof TIMELINE_TYPES)[number];

const timelineEntryViewSchema = z
  .object({
    id: idSchema,
    at: timestampSchema,
    type: z.enum(TIMELINE_TYPES),
    actorName: z.string().nullable(),
    summary: z.string(),
    skipped: z.array(skipSchema).describe('Who was left out of what this entry announced, and why.'),
  })
  .meta({ id: 'TimelineEntry' });

export type TimelineEntryView = z.infer<typeof timelineEntryViewSchema>;

export const incidentSummarySchema = incidentViewSchema
  .extend({ sourceName: z.string().nullable().describe('Null once the source is deleted.') })
  .meta({ id: 'IncidentSummary' });

export type IncidentSummary = z.infer<typeof incidentSummarySchema>;

export const incidentDetailSchema = incidentSummarySchema
  .extend(eventContentSchema.shape)
  .extend({
    traceId: z.string(),
    alerts: z.array(alertViewSchema).describe('Firing ones first, 200 at most.'),
    timeline: z
      .array(timelineEntryViewSchema)
      .describe('Oldest first: the opening and the newest 500 entries.'),
  })
  .meta({ id: 'IncidentDetail' });

export type IncidentDetail = z.infer<typeof incidentDetailSchema>;

export const incidentQuerySchema = pageQuerySchema.extend({
  // An incident's number, as lists run in the order of those.
  cursor: z.coerce
    .number()
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .optional()
    .describe('The `nextCursor` of the page before.'),
  status: choiceListSchema(INCIDENT_STATUSES).optional(),
  severity: choiceListSchema(SEVERITIES).optional(),
  since: instantSchema.optional().describe('Opened at or after this time.'),
  until: instantSchema.optional().describe('Opened before this time.'),
  wasAcknowledged: flagSchema.optional().describe('Whether it has an `acknowledgedAt`, whatever its status.'),
  q: textSchema(512)
    .optional()
    .describe('Part of a title, a number such as `#42`, or a whole id or trace id.'),
});

export const bulkActionSchema = z.strictObject({
  action: choiceSchema(INCIDENT_ACTIONS),
  ids: z.array(idSchema).min(1).max(1000),
});

export const bulkActionResultSchema = z.object({
  changed: z.int(),
  unchanged: z.int().describe('Already at or past that state, or not found.'),
});

export type BulkActionResult = z.infer<typeof bulkActionResultSchema>;

export const snoozeSchema = z.strictObject({
  seconds: secondsSchema(1, 7 * 86_400),
});

export const reassignSchema = z.strictObject({
  type: choiceSchema(['recipient', 'team', 'schedule', 'escalation-policy']),
  id: idSchema,
});

export const noteSchema = z.strictObject({ text: textSchema(4000).min(1, 'Required') });
