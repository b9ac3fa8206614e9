import { z } from 'zod';
import { findingsSchema } from '@/lib/events/schema';
import { idSchema } from '@/lib/platform/schema-parts';
import { messageSchema } from '../message';

export const webhookBodySchema = messageSchema
  .pick({ id: true, type: true, timestamp: true })
  .extend({
    data: messageSchema
      .pick({ title: true, body: true, severity: true, labels: true, fields: true, url: true, traceId: true })
      .extend({
        findings: findingsSchema.optional(),
        table: messageSchema.shape.table,
        incidentId: idSchema.optional(),
        incident: messageSchema.shape.incident.unwrap().optional(),
      }),
  })
  .meta({ id: 'WebhookBody' });

export type WebhookBody = z.infer<typeof webhookBodySchema>;
