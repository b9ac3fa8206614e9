import type { IncidentSnapshot } from '@/lib/channels/kinds/message';
import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { DeliveryStatus, HoldReason } from '@/lib/deliveries/schema';
import type { StoredEvent } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import { EVENT_ROWS } from '@/lib/events/store';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import { addressingOf, monitorIdsOf } from '@/lib/routing/addressing';
import { byId, type RoutingConfig } from '@/lib/routing/config';
import { silenceOn } from '@/lib/routing/mute';
import { informPerson } from '@/lib/routing/paging';
import { type Destination, route } from '@/lib/routing/route';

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
  sealedAddress?: string | null;
  recipientId?: string;
  recipientName?: string;
  isPage: boolean;
  status: DeliveryStatus;
  holdReason?: HoldReason;
  createdAt: Date;
  dueAt: Date | null;
  finishedAt?: Date;
  diagnosis?: Diagnosis;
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
  sealedAddress: 'text',
  recipientId: 'uuid',
  recipientName: 'text',
  isPage: 'boolean',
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
  finishedAt: 'timestamptz',
  diagnosis: 'jsonb',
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
    isPage: false,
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

export function planFor(
  announcement: Announcement,
  { channel, contact, notBefore, holdReason }: Destination,
  now: Date,
): PlannedDelivery {
  const delivery = Object.assign(planDelivery(announcement, channel, now), contact);
  if (notBefore)
    Object.assign(delivery, { dueAt: notBefore, holdReason, status: holdReason ? 'held' : 'pending' });
  return delivery;
}

export function withdrawnBecause(cause: string): Diagnosis {
  return { class: 'message', code: 'withdrawn', cause, fix: 'Nothing needs doing.' };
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

/** Routes a notice, also to any people that it is meant for, and notes on it what became of it. */
export function planNotice(
  event: StoredEvent,
  config: RoutingConfig,
  recipientIds: string[] = [],
): PlannedDelivery[] {
  const { severity, receivedAt: at } = event;
  const silence = silenceOn(event, config, at);
  if (silence) {
    Object.assign(event, {
      outcome: 'muted',
      skipped: [{ channelId: null, name: 'Everyone', reason: silence.mute.reason }],
    });
    return [];
  }
  const people = recipientIds.flatMap((id) => byId(config.people, id) ?? []);
  const routes = [
    route(event, config, at, addressingOf(monitorIdsOf(event), config)),
    ...people.map((person) => informPerson(person, { config, severity, at })),
  ];
  const [destinations, skipped] = [
    routes.flatMap((each) => each.destinations),
    routes.flatMap((each) => each.skipped),
  ];
  event.outcome = destinations.length > 0 ? 'routed' : 'unrouted';
  event.skipped = skipped.length > 0 ? skipped : null;
  return destinations.map((destination) => planFor(announcementOf(event), destination, at));
}

const SAVE_PLAN = `WITH events AS (${EVENT_ROWS.insert('$1')}) ${DELIVERY_ROWS.insert('$2')}`;

export async function savePlan(
  sql: Sql,
  events: StoredEvent[],
  deliveries: PlannedDelivery[],
): Promise<void> {
  await sql.execute(SAVE_PLAN, [rowsParameter(events), rowsParameter(deliveries)]);
}
