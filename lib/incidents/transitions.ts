import { later, SECOND } from '@/lib/platform/clock';
import { routeNews } from './announce';
import { announcementAbout, tellChannelsTold, tellPeopleTold } from './audience';
import { stopPaging } from './escalate';
import type { Ledger, LiveIncident } from './ledger';
import { INCIDENT_STATUSES, type IncidentAction, type IncidentStatus } from './schema';

export const STATUS_AFTER = { acknowledge: 'acknowledged', resolve: 'resolved', close: 'closed' } as const;

export function isPast(status: IncidentStatus, other: IncidentStatus): boolean {
  return INCIDENT_STATUSES.indexOf(status) > INCIDENT_STATUSES.indexOf(other);
}

function acknowledge(ledger: Ledger, incident: LiveIncident, actorName: string): void {
  const { record } = incident;
  const timeout = record.escalation?.acknowledgementTimeoutSeconds;
  Object.assign(record, { status: 'acknowledged', acknowledgedAt: ledger.now, acknowledgedBy: actorName });
  record.reopenAt = timeout ? later(ledger.now, timeout * SECOND) : null;
  if (!record.mute) {
    record.announceAt = null;
    ledger.turns.push({ incident, occasion: 'acknowledged' });
  }
  ledger.note(incident, 'acknowledged', `Acknowledged by ${actorName}`, actorName);
  stopPaging(ledger, incident, 'The acknowledgement');
  tellChannelsTold(ledger, incident, announcementAbout(incident, 'incident.acknowledged', { actorName }));
}

/** Whoever was told of the incident is told of its end, muted or not, and nobody else. */
function resolve(ledger: Ledger, incident: LiveIncident, actorName: string, note?: string): void {
  const { record } = incident;
  if (record.firingCount > 0) ledger.endedEarly.add(record.id);
  if (!record.mute) ledger.turns.push({ incident, occasion: 'resolved' });
  Object.assign(record, {
    status: 'resolved',
    resolvedAt: ledger.now,
    resolvedBy: actorName,
    firingCount: 0,
  });
  Object.assign(record, { mute: null, announceAt: null, reopenAt: null, dueAt: null });
  ledger.note(incident, 'resolved', `Resolved by ${actorName}${note ? `. ${note}` : ''}`, actorName);
  stopPaging(ledger, incident, 'The resolution');
  const announcement = announcementAbout(incident, 'incident.resolved', { actorName, note });
  tellChannelsTold(ledger, incident, announcement);
  tellPeopleTold(ledger, incident, announcement);
}

/** Closing files an incident away. One that still runs is resolved first, so that its end is told. */
function close(ledger: Ledger, incident: LiveIncident, actorName: string): void {
  if (!incident.record.resolvedAt) resolve(ledger, incident, actorName);
  Object.assign(incident.record, { status: 'closed', closedAt: ledger.now });
  ledger.note(incident, 'closed', `Closed by ${actorName}`, actorName);
}

const TRANSITIONS: Record<IncidentAction, typeof resolve> = { acknowledge, resolve, close };

/** Moves an incident on, and answers false if it is already at or past that state. `note` explains a resolution. */
export function transition(
  ledger: Ledger,
  incident: LiveIncident,
  action: IncidentAction,
  actorName: string,
  note?: string,
): boolean {
  if (!isPast(STATUS_AFTER[action], incident.record.status)) return false;
  routeNews(ledger, incident);
  TRANSITIONS[action](ledger, incident, actorName, note);
  return true;
}

/** Takes back an acknowledgement. Answers whether there was one. */
export function reopen({ record }: LiveIncident): boolean {
  if (record.status !== 'acknowledged') return false;
  Object.assign(record, { status: 'open', acknowledgedAt: null, acknowledgedBy: null, reopenAt: null });
  return true;
}
