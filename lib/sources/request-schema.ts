import { z } from 'zod';
import { EVENT_OUTCOMES, EVENT_STATUSES } from '@/lib/events/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { pageQuerySchema } from '@/lib/platform/paging';
import { choiceListSchema, textSchema } from '@/lib/platform/schema-parts';
import { mappingSchema } from './kinds/custom/schema';

/** How many requests a source keeps for a replay. */
export const MOST_UNREADABLE = 1000;

export const MOST_SHOWN_EVENTS = 20;

export const REQUEST_OUTCOMES = [
  'accepted',
  'ignored',
  'repeated',
  'unconfirmed',
  'unreadable',
  'refused',
] as const;
export type RequestOutcome = (typeof REQUEST_OUTCOMES)[number];

const loggedEventSchema = z.object({
  id: z.string(),
  title: z.string(),
  status: z.enum(EVENT_STATUSES).nullable(),
  outcome: z.enum(EVENT_OUTCOMES),
  incidentId: z.string().nullable(),
});
export type LoggedEvent = z.infer<typeof loggedEventSchema>;

export const requestSummarySchema = z.object({
  id: z.string(),
  sourceId: z.string(),
  receivedAt: z.iso.datetime(),
  method: z.string(),
  outcome: z.enum(REQUEST_OUTCOMES),
  format: z.string().nullable().describe('The kind that it was read as.'),
  reason: z.string().nullable(),
  bodyBytes: z.int(),
  eventCount: z.int(),
  events: z.array(loggedEventSchema).describe('The first 20.'),
  canReplay: z.boolean(),
  replayedAt: z.iso.datetime().nullable(),
});
export type RequestSummary = z.infer<typeof requestSummarySchema>;

export const requestViewSchema = requestSummarySchema.extend({
  headers: z.record(z.string(), z.string()),
  body: z.string().describe('As text, with credentials redacted. Of a form, the JSON that it stands for.'),
  json: z
    .unknown()
    .describe('The body as a mapping reads it. Null if it is not JSON, not whole, or was refused.'),
  isWhole: z.boolean().describe('False if only the start of the body was kept.'),
  confirmationUrl: z.string().nullable().describe('Opening it confirms an SNS subscription.'),
});
export type RequestView = z.infer<typeof requestViewSchema>;

export const requestQuerySchema = pageQuerySchema.extend({
  outcome: choiceListSchema(REQUEST_OUTCOMES).optional(),
});

export const replayResultSchema = z.object({
  replayed: z.int().describe('Requests that were understood this time.'),
  unreadable: z.int().describe('Requests that are still kept.'),
});
export type ReplayResult = z.infer<typeof replayResultSchema>;

export const discardResultSchema = z.object({ discarded: z.int() });

export const trialSchema = z.strictObject({
  kind: textSchema(50).toLowerCase().optional().describe('By default the source’s.'),
  mapping: mappingSchema.nullable().optional().describe('By default the source’s.'),
});

export const trialResultSchema = z.object({
  outcome: z.enum(REQUEST_OUTCOMES),
  format: z.string().nullable(),
  reason: z.string().nullable(),
  eventCount: z.int(),
  events: z
    .array(
      z.object({
        type: z.string(),
        title: z.string(),
        body: z.string().nullable(),
        severity: z.enum(SEVERITIES),
        status: z.enum(EVENT_STATUSES).nullable(),
        dedupKey: z.string().nullable(),
        groupKey: z.string().nullable(),
        labels: z.record(z.string(), z.string()),
        fields: z.array(z.object({ label: z.string(), value: z.string() })),
        url: z.string().nullable(),
      }),
    )
    .describe('The first 20.'),
});
export type TrialResult = z.infer<typeof trialResultSchema>;
