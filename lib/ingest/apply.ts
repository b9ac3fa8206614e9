import { planNotice } from '@/lib/dispatch/plan';
import type { EventOutcome, NormalEvent, StoredEvent } from '@/lib/events/schema';
import { severityRank } from '@/lib/events/severity';
import { stampEvent } from '@/lib/events/store';
import { addNews, considerAsParent } from '@/lib/incidents/announce';
import { stopPaging } from '@/lib/incidents/escalate';
import type { Ledger, LiveIncident } from '@/lib/incidents/ledger';
import { quoted, resolveAlert } from '@/lib/incidents/resolve-alert';
import { reopen, transition } from '@/lib/incidents/transitions';
import { SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { describeDuration } from '@/lib/platform/text';
import { addressingOf, monitorIdsOf } from '@/lib/routing/addressing';
import { groupingRuleFor, groupKeyUnder } from '@/lib/routing/grouping';
import type { FiringAlert, FiringAlerts } from './firing-alerts';
import { absorbFlap, detectFlapping } from './flapping';
import { openIncident } from './open-incident';
import { type Expiring, renew } from './renew';

/** Set on a resolution whose sender has more to say, such as how long an outage lasted. */
export interface Explained {
  note?: string;
}

/** Gives an event its ids, and the group that a rule puts it in unless its sender chose one. */
export function arrive(
  { workspaceId, config, now }: Ledger,
  normal: NormalEvent,
  source: string,
): StoredEvent {
  const event = stampEvent(normal, { workspaceId, source, receivedAt: now }, 'routed');
  const rule = event.status === 'firing' && !event.groupKey && groupingRuleFor(event, config, now);
  if (rule) event.groupKey = groupKeyUnder(rule, event);
  return event;
}

/** The event that raises an incident's severity also gives it its text, and it needs a new acknowledgement. */
function raiseIfWorse(ledger: Ledger, incident: LiveIncident, event: StoredEvent): void {
  const { title, severity, traceId, type: eventType, labels } = event;
  const before = incident.record.severity;
  if (severityRank(severity) <= severityRank(before)) return;
  Object.assign(incident.record, { eventId: event.id, title, severity });
  Object.assign(incident, { traceId, eventType, labels });
  considerAsParent(ledger, incident);
  const note = `Severity rose from ${before} to ${severity}${reopen(incident) ? ', so it is open again' : ''}`;
  addNews(ledger, incident, { entry: ledger.note(incident, 'severity-raised', note), note, pages: true });
  stopPaging(ledger, incident, 'The rise in severity');
}

function fire(ledger: Ledger, firing: FiringAlerts, event: StoredEvent, senderName: string): EventOutcome {
  const group = firing.group(event);
  const incident = group ?? openIncident(ledger, event, senderName);
  const { workspaceId, source, title, severity } = event;
  // Without a key an alert stands alone; its event's id then serves to resolve it.
  const dedupKey = (event.dedupKey ??= event.id);
  const incidentId = (event.incidentId = incident.record.id);
  const times = {
    firedAt: ledger.now,
    lastSeenAt: ledger.now,
    flappingUntil: null,
    settleAt: null,
    expiresAt: null,
    resolvedAt: null,
  };
  const alert = {
    id: newId(),
    workspaceId,
    incidentId,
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
  incident.monitorIds.push(...monitorIdsOf(event));
  if (group) {
    const note = `${quoted(title)} joined`;
    const bringsPolicy = Boolean(addressingOf(monitorIdsOf(event), ledger.config)?.policy);
    const pages = bringsPolicy && !incident.record.escalation;
    addNews(ledger, incident, { entry: ledger.note(incident, 'alert-added', note), note, pages });
    raiseIfWorse(ledger, incident, event);
  }
  detectFlapping(ledger, { alert, incident }, firing.recentEpisodes(alert));
  return group ? 'grouped' : 'opened';
}

function remindIfLongQuiet(ledger: Ledger, incident: LiveIncident): boolean {
  const { remindAfterSeconds } = ledger.config.noise;
  const { toldAt, acknowledgedAt, openedAt, mute, reopenAt, escalateAt } = incident.record;
  const lastWord = (toldAt ?? acknowledgedAt ?? openedAt).getTime();
  const isDue = remindAfterSeconds && ledger.now.getTime() - lastWord >= remindAfterSeconds * SECOND;
  if (!isDue || mute || reopenAt || ledger.news.has(incident)) return false;
  const note = `Still firing after ${describeDuration(ledger.now.getTime() - openedAt.getTime())}`;
  addNews(ledger, incident, { entry: ledger.note(incident, 'reminded', note), note, pages: !escalateAt });
  return true;
}

function repeat(ledger: Ledger, { alert, incident }: FiringAlert, event: StoredEvent): EventOutcome {
  const isFlap = absorbFlap(ledger, alert, 'firing');
  if (severityRank(event.severity) > severityRank(alert.severity)) {
    Object.assign(alert, { severity: event.severity, title: event.title });
    raiseIfWorse(ledger, incident, event);
    return 'raised';
  }
  if (remindIfLongQuiet(ledger, incident)) return 'reminded';
  return isFlap ? 'flapping' : 'deduplicated';
}

function applyToAlert(
  ledger: Ledger,
  firing: FiringAlerts,
  event: StoredEvent & Explained,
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
  if (event.status === 'acknowledged')
    return transition(ledger, incident, 'acknowledge', senderName) ? 'acknowledged' : 'deduplicated';
  alert.expiresAt = null;
  if (absorbFlap(ledger, alert, 'resolved')) return 'flapping';
  resolveAlert(ledger, incident, alert, senderName, event.note);
  firing.countEpisode(ledger, alert);
  return 'resolved';
}

/** Works one event into the ledger, and notes on the event what became of it. */
export function applyEvent(
  ledger: Ledger,
  firing: FiringAlerts,
  event: StoredEvent & Expiring,
  senderName: string,
): void {
  if (event.expiresAt)
    return renew(ledger, firing, event, () => applyToAlert(ledger, firing, event, senderName));
  ledger.events.push(event);
  if (event.status) event.outcome = applyToAlert(ledger, firing, event, senderName);
  else ledger.deliveries.push(...planNotice(event, ledger.config));
}
