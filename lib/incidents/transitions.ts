import { announcementAbout, routeNews, tellThoseTold } from './announce';
import type { Ledger, LiveIncident } from './ledger';
import { INCIDENT_STATUSES, type IncidentAction, type IncidentStatus } from './schema';

export const STATUS_AFTER = { acknowledge: 'acknowledged', resolve: 'resolved', close: 'closed' } as const;

export function isPast(status: IncidentStatus, other: IncidentStatus): boolean {
  return INCIDENT_STATUSES.indexOf(status) > INCIDENT_STATUSES.indexOf(other);
}

function acknowledge(ledger: Ledger, incident: LiveIncident, actorName: string): void {
  Object.assign(incident.record, {
    status: 'acknowledged',
    acknowledgedAt: ledger.now,
    acknowledgedBy: actorName,
  });
  ledger.note(incident, 'acknowledged', `Acknowledged by ${actorName}`, actorName);
  tellThoseTold(ledger, incident, announcementAbout(incident, 'incident.acknowledged', { actorName }));
}

function resolve(ledger: Ledger, incident: LiveIncident, actorName: string): void {
  const { record } = incident;
  if (record.firingCount > 0) ledger.endedEarly.add(record.id);
  Object.assign(record, {
    status: 'resolved',
    resolvedAt: ledger.now,
    resolvedBy: actorName,
    firingCount: 0,
  });
  ledger.note(incident, 'resolved', `Resolved by ${actorName}`, actorName);
  tellThoseTold(ledger, incident, announcementAbout(incident, 'incident.resolved', { actorName }));
}

/** Closing files an incident away. One that still runs is resolved first, so that its end is told. */
function close(ledger: Ledger, incident: LiveIncident, actorName: string): void {
  if (!incident.record.resolvedAt) resolve(ledger, incident, actorName);
  Object.assign(incident.record, { status: 'closed', closedAt: ledger.now });
  ledger.note(incident, 'closed', `Closed by ${actorName}`, actorName);
}

const TRANSITIONS = { acknowledge, resolve, close };

/** Moves an incident on, and answers false if it is already at or past that state. */
export function transition(
  ledger: Ledger,
  incident: LiveIncident,
  action: IncidentAction,
  actorName: string,
): boolean {
  if (!isPast(STATUS_AFTER[action], incident.record.status)) return false;
  routeNews(ledger, incident);
  TRANSITIONS[action](ledger, incident, actorName);
  return true;
}
