import type { IncidentSnapshot } from '@/lib/channels/kinds/message';
import type { DeliveryStatus, HoldReason } from '@/lib/deliveries/schema';
import type { StoredEvent } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import { EVENT_ROWS } from '@/lib/events/store';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import { route, type RoutingConfig } from '@/lib/routing/route';

/** Something to say, before it is addressed to anyone. */
export interface Announcement {
  workspaceId: string;
  eventId: string;
  incidentId: string | null;
  traceId: string;
  type: string;
  title: string;
  severity: Severity;
  snapshot: IncidentSnapshot | null;
}

export interface PlannedDelivery extends Announcement {
  id: string;
  channelId: string | null;
  channelName: string;
  channelKind: string;
  address?: string | null;
  status: DeliveryStatus;
  holdReason?: HoldReason;
  createdAt: Date;
  dueAt: Date | null;
  leaseId?: string;
  leaseUntil?: Date;
  fallbackForId?: string;
}

export const DELIVERY_ROWS = rowSet<PlannedDelivery>('deliveries', {
  id: 'uuid',
  workspaceId: 'uuid',
  channelId: 'uuid',
  channelName: 'text',
  channelKind: 'text',
  address: 'text',
  eventId: 'uuid',
  incidentId: 'uuid',
  traceId: 'text',
  type: 'text',
  title: 'text',
  severity: 'severity',
  snapshot: 'jsonb',
  status: 'delivery_status',
  holdReason: 'text',
  createdAt: 'timestamptz',
  dueAt: 'timestamptz',
  leaseId: 'uuid',
  leaseUntil: 'timestamptz',
  fallbackForId: 'uuid',
});

export interface Addressee {
  id: string | null;
  name: string;
  kind: string;
}

export function planDelivery(announcement: Announcement, channel: Addressee, now: Date): PlannedDelivery {
  return {
    ...announcement,
    id: newId(),
    channelId: channel.id,
    channelName: channel.name,
    channelKind: channel.kind,
    status: 'pending',
    createdAt: now,
    dueAt: now,
  };
}

export function announcementOf({
  id,
  workspaceId,
  traceId,
  type,
  title,
  severity,
}: StoredEvent): Announcement {
  return { workspaceId, eventId: id, incidentId: null, traceId, type, title, severity, snapshot: null };
}

/** Routes a notice, and notes on it what became of it. */
export function planNotice(event: StoredEvent, config: RoutingConfig): PlannedDelivery[] {
  const { channels, skipped } = route(event, config);
  event.outcome = channels.length > 0 ? 'routed' : 'unrouted';
  event.skipped = skipped.length > 0 ? skipped : null;
  return channels.map((channel) => planDelivery(announcementOf(event), channel, event.receivedAt));
}

const SAVE_PLAN = `WITH events AS (${EVENT_ROWS.insert('$1')}) ${DELIVERY_ROWS.insert('$2')}`;

export async function savePlan(
  sql: Sql,
  events: StoredEvent[],
  deliveries: PlannedDelivery[],
): Promise<void> {
  await sql.execute(SAVE_PLAN, [rowsParameter(events), rowsParameter(deliveries)]);
}
