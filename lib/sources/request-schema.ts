import { z } from 'zod';
import { EVENT_OUTCOMES, EVENT_STATUSES } from '@/lib/events/schema';
import { pageQuerySchema } from '@/lib/platform/paging';
import { choiceListSchema } from '@/lib/platform/schema-parts';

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
  replayedAt: z.iso.datetime().nullable(),
});
export type RequestSummary = z.infer<typeof requestSummarySchema>;

export const requestViewSchema = requestSummarySchema.extend({
  headers: z.record(z.string(), z.string()),
  body: z.string().describe('As text, with credentials redacted. Of a form, the JSON that it stands for.'),
  isWhole: z.boolean().describe('False if only the start of the body was kept.'),
});
export type RequestView = z.infer<typeof requestViewSchema>;

export const requestQuerySchema = pageQuerySchema.extend({
  outcome: choiceListSchema(REQUEST_OUTCOMES).optional(),
});
