import type { IncidentSnapshot } from '@/lib/channels/kinds/message';
import { type Announcement, planFor, withdrawnBecause } from '@/lib/dispatch/plan';
import { byId, type RoutableChannel } from '@/lib/routing/config';
import { quietUntil } from '@/lib/routing/paging';
import { type Destination, heldByWindow } from '@/lib/routing/route';
import { admission } from '@/lib/routing/window';
import type { Ledger, Listener, LiveIncident } from './ledger';

export function announcementAbout(
  { record, traceId }: LiveIncident,
  type: string,
  extra: Pick<IncidentSnapshot, 'actorName' | 'note'> = {},
): Announcement {
  const { workspaceId, eventId, id, title, severity, number, status, alertCount, firingCount } = record;
  const snapshot = {
    number,
    status,
    alertCount,
    firingCount,
    openedAt: record.openedAt.toISOString(),
    ...extra,
  };
  return { workspaceId, eventId, incidentId: id, traceId, type, title, severity, snapshot };
}

export function listenerAt(
  { listeners }: LiveIncident,
  { channel, contact }: Destination,
): Listener | undefined {
  return listeners.find(
    (each) => each.channelId === channel.id && each.contact?.address === contact?.address,
  );
}

/** "A by SMS", or a channel's name. */
export function describeDestination({ channel, contact }: Destination): string {
  return contact ? `${contact.recipientName} through ${channel.name}` : channel.name;
}

export function tell(
  ledger: Ledger,
  incident: LiveIncident,
  announcement: Announcement,
  to: Destination,
  isPage = false,
): void {
  const delivery = planFor(announcement, to, ledger.now);
  delivery.isPage = isPage;
  ledger.deliveries.push(delivery);
  incident.planned.push(delivery);
  const known = listenerAt(incident, to);
  const listener = known ?? {
    channelId: to.channel.id,
    contact: to.contact,
    told: false,
    waiting: false,
    paged: false,
  };
  if (!known) incident.listeners.push(listener);
  listener[isPage || to.holdReason === 'window' ? 'waiting' : 'told'] = true;
  listener.paged ||= isPage;
}

/** A page passes a channel's filter, so what its window held goes out now and serves as the page. */
export function hurryHeld(ledger: Ledger, incident: LiveIncident, listener: Listener): void {
  listener.paged = true;
  ledger.hurried.push({ incident: incident.record.id, channel: listener.channelId });
  for (const delivery of incident.planned) {
    if (delivery.channelId !== listener.channelId || delivery.holdReason !== 'window') continue;
    Object.assign(delivery, { status: 'pending', holdReason: undefined, dueAt: ledger.now, isPage: true });
  }
}

function destinationsOf({ config }: Ledger, listeners: Listener[]): Destination[] {
  return listeners.flatMap(({ channelId, contact }) => {
    const channel = byId(config.channels, channelId);
    return channel ? [{ channel, contact: contact ?? undefined }] : [];
  });
}

/** A channel that holds messages outside its window holds these too, unless it was paged. One that skips still hears how things went. */
function inItsWindow(channel: RoutableChannel, now: Date): Destination {
  const verdict = admission(channel.filter?.window, now);
  return heldByWindow(channel, 'notBefore' in verdict ? verdict.notBefore : null);
}

function isCall({ channel }: Destination): boolean {
  return channel.kind === 'voice';
}

/** No phone rings to say that someone has acknowledged. */
export function tellChannelsTold(ledger: Ledger, incident: LiveIncident, announcement: Announcement): void {
  const told = incident.listeners.filter((listener) => listener.told && !listener.contact);
  for (const to of destinationsOf(ledger, told)) {
    if (isCall(to) && announcement.type === 'incident.acknowledged') continue;
    tell(
      ledger,
      incident,
      announcement,
      listenerAt(incident, to)?.paged ? to : inItsWindow(to.channel, ledger.now),
    );
  }
}

/** Reaches each person who was told by the same means, but rings nobody who can be told otherwise. */
export function tellPeopleTold(ledger: Ledger, incident: LiveIncident, announcement: Announcement): void {
  const told = destinationsOf(
    ledger,
    incident.listeners.filter((listener) => listener.told && listener.contact),
  );
  for (const to of told) {
    const person = byId(ledger.config.people, to.contact?.recipientId);
    const hasOtherMeans = told.some((other) => other.contact?.recipientId === person?.id && !isCall(other));
    const stillTheirs = person?.contactMethods.some(({ address }) => address === to.contact?.address);
    if (!person || !stillTheirs || (isCall(to) && hasOtherMeans)) continue;
    const notBefore = quietUntil(person, incident.record.severity, ledger.now);
    tell(ledger, incident, announcement, notBefore ? { ...to, notBefore, holdReason: 'quiet-hours' } : to);
  }
}

/** Takes back the pages, and the messages held for a window, that have not gone out. Answers with whom they were for. */
export function withdrawWaiting(ledger: Ledger, incident: LiveIncident, cause: string): string[] {
  const waiting = incident.listeners.filter((listener) => listener.waiting);
  if (waiting.length === 0) return [];
  const { id } = incident.record;
  if (!ledger.withdrawals.has(id)) ledger.withdrawals.set(id, cause);
  for (const delivery of incident.planned) {
    if (!delivery.finishedAt && (delivery.isPage || delivery.holdReason === 'window')) {
      const diagnosis = withdrawnBecause(cause);
      Object.assign(delivery, {
        status: 'suppressed',
        holdReason: undefined,
        dueAt: null,
        finishedAt: ledger.now,
        diagnosis,
      });
    }
  }
  for (const listener of waiting) listener.waiting = false;
  incident.listeners = incident.listeners.filter(({ told }) => told);
  return destinationsOf(ledger, waiting).map(describeDestination);
}
