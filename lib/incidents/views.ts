import type { Alert, Incident, TimelineEntry } from '@/lib/platform/db/generated/client';
import type { IncidentRecord } from './records';
import type { AlertView, IncidentView, TimelineEntryView } from './schema';

export function toIncidentView(row: IncidentRecord | Incident): IncidentView {
  const record = row as IncidentRecord;
  const { escalation } = record;
  const { id, number, title, severity, status, source, groupKey, alertCount, firingCount } = record;
  return {
    id,
    number,
    title,
    severity,
    status,
    source,
    groupKey,
    alertCount,
    firingCount,
    openedAt: record.openedAt.toISOString(),
    acknowledgedAt: record.acknowledgedAt?.toISOString() ?? null,
    acknowledgedBy: record.acknowledgedBy,
    resolvedAt: record.resolvedAt?.toISOString() ?? null,
    resolvedBy: record.resolvedBy,
    closedAt: record.closedAt?.toISOString() ?? null,
    assignee: record.assignee,
    mutedReason: record.mute?.reason ?? null,
    escalation: escalation && {
      policyId: escalation.policyId,
      policyName: escalation.policyName,
      nextStepAt: record.escalateAt?.toISOString() ?? null,
    },
    reopensAt: record.reopenAt?.toISOString() ?? null,
  };
}

export function toAlertView({
  id,
  dedupKey,
  title,
  severity,
  eventCount,
  firedAt,
  lastSeenAt,
  resolvedAt,
}: Alert): AlertView {
  return {
    id,
    dedupKey,
    title,
    severity,
    status: resolvedAt ? 'resolved' : 'firing',
    eventCount,
    firedAt: firedAt.toISOString(),
    lastSeenAt: lastSeenAt.toISOString(),
    resolvedAt: resolvedAt?.toISOString() ?? null,
  };
}

export function toEntryView({ id, at, type, actorName, summary, skipped }: TimelineEntry): TimelineEntryView {
  return {
    id,
    at: at.toISOString(),
    type,
    actorName,
    summary,
    skipped: skipped ?? [],
  } as unknown as TimelineEntryView;
}
