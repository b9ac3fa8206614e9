import type { StoredEvent } from '@/lib/events/schema';
import { addNews, considerAsParent } from '@/lib/incidents/announce';
import type { Ledger, LiveIncident } from '@/lib/incidents/ledger';
import type { IncidentRecord } from '@/lib/incidents/records';
import { later, SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { describeDuration } from '@/lib/platform/text';
import { groupingRuleFor } from '@/lib/routing/grouping';

function newRecord(
  ledger: Ledger,
  { id, workspaceId, source, groupKey, title, severity }: StoredEvent,
): IncidentRecord {
  return {
    id: newId(),
    workspaceId,
    number: (ledger.lastIncidentNumber += 1),
    source,
    groupKey,
    eventId: id,
    title,
    severity,
    status: 'open',
    alertCount: 0,
    firingCount: 0,
    openedAt: ledger.now,
    acknowledgedAt: null,
    acknowledgedBy: null,
    resolvedAt: null,
    resolvedBy: null,
    closedAt: null,
    assignee: null,
    toldAt: null,
    mute: null,
    announceAt: null,
    escalation: null,
    escalateAt: null,
    reopenAt: null,
    dueAt: null,
  };
}

export function openIncident(ledger: Ledger, event: StoredEvent, senderName: string): LiveIncident {
  const { traceId, type: eventType, labels } = event;
  const incident: LiveIncident = {
    record: newRecord(ledger, event),
    traceId,
    eventType,
    labels,
    monitorIds: [],
    listeners: [],
    planned: [],
  };
  considerAsParent(ledger, incident);
  addNews(ledger, incident, {
    entry: ledger.note(incident, 'opened', `Opened by ${senderName}`, senderName),
    pages: true,
  });

  const rule = groupingRuleFor(event, ledger.config, ledger.now);
  if (rule?.waitSeconds) {
    const waitMs = rule.waitSeconds * SECOND;
    incident.record.announceAt = later(ledger.now, waitMs);
    ledger.note(
      incident,
      'held',
      `The grouping rule “${rule.name}” waits ${describeDuration(waitMs)} for related alerts`,
    );
  }
  return incident;
}
