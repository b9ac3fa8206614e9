import { z } from 'zod';
import { eventContentSchema } from '@/lib/events/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { ALERT_STATUSES, alertViewSchema } from '@/lib/incidents/schema';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceListSchema,
  choiceSchema,
  idSchema,
  instantSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';

export const alertSummarySchema = alertViewSchema
  .extend({
    source: z.string(),
    sourceName: z.string().nullable().describe('Null once the source is deleted.'),
    incidentId: idSchema,
    incidentNumber: z.int(),
    flapping: z.boolean().describe('It has fired so often of late that a recovery is not believed at once.'),
    expiresAt: timestampSchema.nullable().describe('When it resolves unless its sender repeats it.'),
  })
  .meta({ id: 'AlertSummary' });

export type AlertSummary = z.infer<typeof alertSummarySchema>;

export const alertDetailSchema = alertSummarySchema
  .extend({
    event: eventContentSchema
      .extend({ id: idSchema, traceId: z.string() })
      .nullable()
      .describe('The latest event that said it is firing.'),
  })
  .meta({ id: 'AlertDetail' });

export type AlertDetail = z.infer<typeof alertDetailSchema>;

export const alertQuerySchema = pageQuerySchema.extend({
  status: choiceListSchema(ALERT_STATUSES).optional(),
  severity: choiceListSchema(SEVERITIES).optional(),
  incidentId: idSchema.optional(),
  source: textSchema(512).optional().describe('An alert’s `source`, such as `api` or a source’s id.'),
  dedupKey: textSchema(512).optional(),
  since: instantSchema.optional().describe('Fired at or after this time.'),
  q: textSchema(512).optional().describe('Part of a title, or a whole dedup key, alert id or trace id.'),
});

export const bulkAlertActionSchema = z.strictObject({
  action: choiceSchema(['resolve']),
  ids: z.array(idSchema).min(1).max(1000),
});
