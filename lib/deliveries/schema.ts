import { z } from 'zod';
import { messageSchema } from '@/lib/channels/kinds/message';
import { diagnosisSchema } from '@/lib/channels/kinds/outcome';
import { SEVERITIES } from '@/lib/events/severity';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceListSchema,
  flagSchema,
  idSchema,
  instantSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';

export const DELIVERY_STATUSES = [
  'pending',
  'retrying',
  'held',
  'delivered',
  'failed',
  'suppressed',
] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

const HOLD_REASONS = ['disabled', 'paused', 'digest', 'window', 'quiet-hours'] as const;
export type HoldReason = (typeof HOLD_REASONS)[number];

export const HOLD_EXPLANATIONS: Record<HoldReason, string> = {
  disabled: 'Its channel is switched off. It is sent when the channel is switched on.',
  paused: 'Its channel was paused after failures. It is kept until the channel works again.',
  digest: 'It was folded into a digest, which has not been delivered yet.',
  window: 'It waits for its channel’s time window to open.',
  'quiet-hours': 'It waits for the end of its recipient’s quiet hours.',
};

export const deliveryViewSchema = z
  .object({
    id: idSchema,
    number: z.int(),
    channelId: idSchema.nullable(),
    channelName: z.string(),
    channelKind: z.string(),
    address: z.string().nullable(),
    recipientId: idSchema.nullable(),
    recipientName: z.string().nullable(),
    eventId: idSchema,
    incidentId: idSchema.nullable(),
    incidentNumber: z.int().nullable(),
    traceId: z.string(),
    type: z.string(),
    title: z.string(),
    severity: z.enum(SEVERITIES),
    status: z.enum(DELIVERY_STATUSES),
    holdReason: z.enum(HOLD_REASONS).nullable(),
    receipt: z
      .enum(['confirmed', 'accepted'])
      .nullable()
      .describe('For a delivered message: whether the service showed it, or only took it.'),
    attemptCount: z.int(),
    diagnosis: diagnosisSchema.optional(),
    warnings: z.array(z.string()),
    units: z.int().nullable(),
    cost: z.number().nullable(),
    digestId: idSchema.nullable(),
    fallbackForId: idSchema.nullable(),
    createdAt: timestampSchema,
    nextAttemptAt: timestampSchema.nullable(),
    finishedAt: timestampSchema.nullable(),
  })
  .meta({ id: 'Delivery' });

export type DeliveryView = z.infer<typeof deliveryViewSchema>;

const requestRecordSchema = z.object({
  target: z.string().describe('Such as `POST https://hooks.slack.com/••••`.'),
  headers: z.record(z.string(), z.string()),
  body: z.string(),
});

export type RequestRecord = z.infer<typeof requestRecordSchema>;

const attemptViewSchema = z
  .object({
    id: idSchema,
    traceId: z.string(),
    startedAt: timestampSchema,
    durationMs: z.int(),
    request: requestRecordSchema.nullable().describe('Null when nothing was sent over the network.'),
    replyStatus: z.int().nullable(),
    replyExcerpt: z.string().nullable(),
    diagnosis: diagnosisSchema.optional(),
  })
  .meta({ id: 'Attempt' });

export type AttemptView = z.infer<typeof attemptViewSchema>;

export const deliveryDetailSchema = deliveryViewSchema
  .extend({
    message: messageSchema,
    attempts: z.array(attemptViewSchema).describe('Oldest first.'),
  })
  .meta({ id: 'DeliveryDetail' });

export type DeliveryDetail = z.infer<typeof deliveryDetailSchema>;

export const deliveryFilterSchema = z.object({
  channelId: idSchema.optional(),
  incidentId: idSchema.optional(),
  recipientId: idSchema.optional(),
  eventId: idSchema.optional(),
  digestId: idSchema.optional(),
  status: choiceListSchema(DELIVERY_STATUSES).optional(),
  severity: choiceListSchema(SEVERITIES).optional(),
  channelKind: textSchema(100).toLowerCase().optional(),
  since: instantSchema.optional().describe('Created at or after this time.'),
  until: instantSchema.optional().describe('Created before this time.'),
  failedSince: instantSchema.optional().describe('Failed for good at or after this time.'),
  code: textSchema(200).optional().describe('The `code` of its diagnosis.'),
  billed: flagSchema.optional().describe('Whether it has `units` that a provider charges for.'),
  q: textSchema(512)
    .optional()
    .describe('Part of a title or of a channel’s present name, or a whole delivery id or trace id.'),
});

export const deliveryQuerySchema = pageQuerySchema.extend(deliveryFilterSchema.shape);

/** A selection, or everything that failed since a time. */
export const replaySchema = z
  .strictObject({
    ids: z.array(idSchema).min(1).max(1000).optional(),
    failedSince: instantSchema.optional(),
    channelId: idSchema.optional(),
  })
  .refine(({ ids, failedSince }) => !ids !== !failedSince, 'Give either ids or failedSince')
  .meta({ examples: [{ failedSince: '2027-03-09T15:00:00Z' }] });
