import { z } from 'zod';
import type { IncidentSnapshot, Message } from '@/lib/channels/kinds/message';
import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import { SEVERITIES, type Severity } from '@/lib/events/severity';
import { pageQuerySchema } from '@/lib/platform/paging';
import { choiceListSchema, idSchema, instantSchema, textSchema } from '@/lib/platform/schema-parts';

export const DELIVERY_STATUSES = [
  'pending',
  'retrying',
  'held',
  'delivered',
  'failed',
  'suppressed',
] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export type HoldReason = 'disabled' | 'paused' | 'digest' | 'window' | 'quiet-hours';

export const HOLD_EXPLANATIONS: Record<HoldReason, string> = {
  disabled: 'Its channel is switched off. It is sent when the channel is switched on.',
  paused: 'Its channel was paused after failures. It is kept until the channel works again.',
  digest: 'It was folded into a digest, which has not been delivered yet.',
  window: 'It waits for its channel’s time window to open.',
  'quiet-hours': 'It waits for the end of its recipient’s quiet hours.',
};

export interface DeliveryView {
  id: string;
  number: number;
  channelId: string | null;
  channelName: string;
  channelKind: string;
  address: string | null;
  recipientId: string | null;
  recipientName: string | null;
  eventId: string;
  incidentId: string | null;
  incidentNumber: IncidentSnapshot['number'] | null;
  traceId: string;
  type: string;
  title: string;
  severity: Severity;
  status: DeliveryStatus;
  holdReason: HoldReason | null;
  /** For a delivered message: whether the service showed it, or only took it. */
  receipt: 'confirmed' | 'accepted' | null;
  attemptCount: number;
  diagnosis?: Diagnosis;
  warnings: string[];
  units: number | null;
  cost: number | null;
  digestId: string | null;
  fallbackForId: string | null;
  createdAt: string;
  nextAttemptAt: string | null;
  finishedAt: string | null;
}

export interface RequestRecord {
  /** Such as `POST https://hooks.slack.com/••••`. */
  target: string;
  headers: Record<string, string>;
  body: string;
}

export interface AttemptView {
  id: string;
  traceId: string;
  startedAt: string;
  durationMs: number;
  /** Null when nothing was sent over the network. */
  request: RequestRecord | null;
  replyStatus: number | null;
  replyExcerpt: string | null;
  diagnosis?: Diagnosis;
}

export interface DeliveryDetail extends DeliveryView {
  message: Message;
  /** Oldest first. */
  attempts: AttemptView[];
}

export const deliveryFilterSchema = z.object({
  channelId: idSchema.optional(),
  incidentId: idSchema.optional(),
  recipientId: idSchema.optional(),
  eventId: idSchema.optional(),
  digestId: idSchema.optional(),
  status: choiceListSchema(DELIVERY_STATUSES).optional(),
  severity: choiceListSchema(SEVERITIES).optional(),
  since: instantSchema.optional(),
  /** Part of a title or channel name, or a whole delivery id or trace id. */
  q: textSchema(512).optional(),
});

export const deliveryQuerySchema = pageQuerySchema.extend(deliveryFilterSchema.shape);

/** A selection, or everything that failed since a time. */
export const replaySchema = z
  .strictObject({
    ids: z.array(idSchema).min(1).max(1000).optional(),
    failedSince: instantSchema.optional(),
    channelId: idSchema.optional(),
  })
  .refine(({ ids, failedSince }) => !ids !== !failedSince, 'Give either ids or failedSince');
