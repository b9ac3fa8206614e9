import type { StoredEvent } from '@/lib/events/schema';

/** What a sender is told about each event that it posted. */
export interface Receipt extends Pick<StoredEvent, 'id' | 'traceId' | 'outcome' | 'incidentId' | 'dedupKey'> {
  shortened?: string[];
}

export function receiptFor({ id, traceId, outcome, incidentId, dedupKey, shortened }: StoredEvent): Receipt {
  return { id, traceId, outcome, incidentId, dedupKey, shortened: shortened ?? undefined };
}
