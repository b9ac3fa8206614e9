import { planNotice } from '@/lib/dispatch/plan';
import type { EventOutcome, StoredEvent } from '@/lib/events/schema';
import { severityRank } from '@/lib/events/severity';
import { addNews } from '@/lib/incidents/announce';
import type { Ledger, LiveIncident } from '@/lib/incidents/ledger';
import { transition } from '@/lib/incidents/transitions';
import { newId } from '@/lib/platform/ids';
import { shorten } from '@/lib/platform/text';
import type { FiringAlert, FiringAlerts } from './firing-alerts';

function quoted(title: string): string {
  return `“${shorten(title, 200)}”`;
}

function openIncident(ledger: Ledger, event: StoredEvent, senderName: string): LiveIncident {
  const { workspaceId, source, groupKey, title, severity, traceId, type: eventType, labels } = event;
  const record = {
    id: newId(),
    workspaceId,
    number: (ledger.lastIncidentNumber += 1),
    source,
    groupKey,
    eventId: event.id,
    title,
    severity,
    status: 'open' as const,
    alertCount: 0,
    firingCount: 0,
    openedAt: ledger.now,
    acknowledgedAt: null,
    acknowledgedBy: null,
    resolvedAt: null,
    resolvedBy: null,
    closedAt: null,
  };
  const incident = { record, traceId, eventType, labels, told: new Set<string>() };
  addNews(ledger, incident, {
    type: 'incident.opened',
    entry: ledger.note(incident, 'opened', `Opened by ${senderName}`, senderName),
  });
  return incident;
}

/** The event that raises an incident's severity also gives it its text. */
function raiseIfWorse(ledger: Ledger, incident: LiveIncident, event: StoredEvent): void {
  const { title, severity, traceId, type: eventType, labels } = event;
  const before = incident.record.severity;
  if (severityRank(severity) <= severityRank(before)) return;
  Object.assign(incident.record, { eventId: event.id, title, severity });
  Object.assign(incident, { traceId, eventType, labels });
  const note = `Severity rose from ${before} to ${severity}`;
  addNews(ledger, incident, {
    type: 'incident.updated',
    note,
    entry: ledger.note(incident, 'severity-raised', note),
  });
}

function fire(ledger: Ledger, firing: FiringAlerts, event: StoredEvent, senderName: string): EventOutcome {
  const group = firing.group(event);
  const incident = group ?? openIncident(ledger, event, senderName);
  const { workspaceId, source, title, severity } = event;
  // Without a key an alert stands alone; its event's id then serves to resolve it.
  const dedupKey = (event.dedupKey ??= event.id);
  const times = { firedAt: ledger.now, lastSeenAt: ledger.now, resolvedAt: null };
  const alert = {
    id: newId(),
    workspaceId,
    incidentId: incident.record.id,
    source,
    dedupKey,
    title,
    severity,
    eventCount: 1,
    ...times,
  };
  firing.add({ alert, incident });
  ledger.changedAlerts.add(alert);
  incident.record.alertCount += 1;
  incident.record.firingCount += 1;
  event.incidentId = incident.record.id;
  if (!group) return 'opened';

  const note = `${quoted(title)} joined`;
  addNews(ledger, incident, {
    type: 'incident.updated',
    note,
    entry: ledger.note(incident, 'alert-added', note),
  });
  raiseIfWorse(ledger, incident, event);
  return 'grouped';
}

function repeat(ledger: Ledger, { alert, incident }: FiringAlert, event: StoredEvent): EventOutcome {
  if (severityRank(event.severity) <= severityRank(alert.severity)) return 'deduplicated';
  Object.assign(alert, { severity: event.severity, title: event.title });
  raiseIfWorse(ledger, incident, event);
  return 'raised';
}

function resolve(ledger: Ledger, { alert, incident }: FiringAlert, senderName: string): EventOutcome {
  alert.resolvedAt = ledger.now;
  if (incident.record.firingCount > 1) {
    incident.record.firingCount -= 1;
    ledger.note(incident, 'alert-resolved', `${quoted(alert.title)} resolved`, senderName);
  } else {
    transition(ledger, incident, 'resolve', senderName);
    ledger.endedEarly.delete(incident.record.id);
  }
  return 'resolved';
}

function applyToAlert(
  ledger: Ledger,
  firing: FiringAlerts,
  event: StoredEvent,
  senderName: string,
): EventOutcome {
  const known = firing.alert(event);
  if (!known) return event.status === 'firing' ? fire(ledger, firing, event, senderName) : 'unmatched';

  const { alert, incident } = known;
  event.incidentId = incident.record.id;
  Object.assign(alert, { eventCount: alert.eventCount + 1, lastSeenAt: ledger.now });
  ledger.changedAlerts.add(alert);
  if (event.status === 'firing') return repeat(ledger, known, event);
  // These need carry only a key, so the log shows them under the alert's own title.
  if (event.title === event.dedupKey) Object.assign(event, { title: alert.title, severity: alert.severity });
  if (event.status === 'resolved') return resolve(ledger, known, senderName);
  return transition(ledger, incident, 'acknowledge', senderName) ? 'acknowledged' : 'deduplicated';
}

/** Works one event into the ledger, and notes on the event what became of it. */
export function applyEvent(
  ledger: Ledger,
  firing: FiringAlerts,
  event: StoredEvent,
  senderName: string,
): void {
  ledger.events.push(event);
  if (event.status) event.outcome = applyToAlert(ledger, firing, event, senderName);
  else ledger.deliveries.push(...planNotice(event, ledger.config));
}
