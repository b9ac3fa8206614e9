import type { IncidentSnapshot, Message } from '@/lib/channels/kinds/message';
import type { Enclosures } from '@/lib/events/enclosures';
import type { EventContent } from '@/lib/events/schema';

/** What a delivery adds to its event's content. */
export interface Envelope {
  id: string;
  type: string;
  traceId: string;
  createdAt: Date;
  incidentId: string | null;
  snapshot: IncidentSnapshot | null;
}

export type MessageContent = EventContent & { enclosures?: Enclosures | null };

export function toMessage(delivery: Envelope, content: MessageContent, publicUrl: string): Message {
  const { id, type, traceId, createdAt, incidentId, snapshot } = delivery;
  const { title, body, severity, labels, fields, url, findings } = content;
  return {
    id,
    type,
    traceId,
    timestamp: createdAt.toISOString(),
    title,
    body,
    severity,
    labels,
    fields,
    url,
    findings,
    ...content.enclosures,
    incident:
      incidentId && snapshot
        ? { ...snapshot, id: incidentId, url: `${publicUrl}/incidents/${incidentId}` }
        : null,
  };
}
