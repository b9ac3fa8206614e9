import { z } from 'zod';
import { eventViewSchema, type StoredEvent } from '@/lib/events/schema';

export const receiptSchema = eventViewSchema
  .pick({ id: true, traceId: true, outcome: true, incidentId: true, dedupKey: true })
  .extend({ shortened: z.array(z.string()).optional().describe('What was cut on the way in, in words.') })
  .meta({ id: 'Receipt', description: 'What a sender is told about each event that it posted.' });

export type Receipt = z.infer<typeof receiptSchema>;

export function receiptFor({ id, traceId, outcome, incidentId, dedupKey, shortened }: StoredEvent): Receipt {
  return { id, traceId, outcome, incidentId, dedupKey, shortened: shortened ?? undefined };
}
