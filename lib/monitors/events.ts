import { normaliseEvent } from '@/lib/events/normalise';
import { severityRank } from '@/lib/events/severity';
import type { Explained } from '@/lib/ingest/apply';
import type { NormalEvent } from '@/lib/events/schema';
import type { Settings } from '@/lib/platform/settings';
import { describeDuration } from '@/lib/platform/text';
import type { CheckNotice, CheckResult } from './kinds/kind';
import type { MonitorRecord } from './rows';

export interface MonitorEvent {
  workspaceId: string;
  senderName: string;
  event: NormalEvent & Explained;
}

type Wording = Parameters<typeof normaliseEvent>[0];

function eventOf({ publicUrl }: Settings, monitor: MonitorRecord, wording: Wording): MonitorEvent {
  const { id, workspaceId, name, kind, target, labels } = monitor;
  const event = normaliseEvent({
    type: `monitor.${kind}.failed`,
    dedupKey: id,
    labels: { monitor: name, ...labels },
    fields: [{ label: 'Target', value: target }],
    url: `${publicUrl}/monitors/${id}`,
    ...wording,
  });
  return { workspaceId, senderName: `the monitor “${name}”`, event };
}

export function failureEvent(settings: Settings, monitor: MonitorRecord, result: CheckResult): MonitorEvent {
  const isWarning = result.status === 'warning';
  const isCapped = isWarning && severityRank(monitor.severity) > severityRank('warning');
  return eventOf(settings, monitor, {
    status: 'firing',
    severity: isCapped ? 'warning' : monitor.severity,
    title: `${monitor.name} ${isWarning ? 'needs attention' : 'is failing'}`,
    body: [result.summary, result.details].filter(Boolean).join('\n\n'),
  });
}

function resolution(settings: Settings, monitor: MonitorRecord, title: string, note: string): MonitorEvent {
  const resolved = eventOf(settings, monitor, { status: 'resolved', severity: 'info', title, body: note });
  return { ...resolved, event: { ...resolved.event, note } };
}

function describeOutage({ criticalSince, stateSince }: MonitorRecord, at: Date): string {
  const duration = describeDuration(at.getTime() - (criticalSince ?? stateSince).getTime());
  return `${criticalSince ? 'Was down' : 'Needed attention'} for ${duration}`;
}

/** `monitor` is as it stood while it failed. */
export function recoveryEvent(settings: Settings, monitor: MonitorRecord, at: Date): MonitorEvent {
  return resolution(settings, monitor, `${monitor.name} has recovered`, describeOutage(monitor, at));
}

/**
 * An incident's severity never falls, and only a rise tells anyone. So the critical alert ends and a warning begins,
 * or the next outage would pass for a repeat. `before` is the monitor as it stood while critical.
 */
export function easingEvents(
  settings: Settings,
  before: MonitorRecord,
  result: CheckResult,
  at: Date,
): MonitorEvent[] {
  if (before.severity !== 'critical') return [];
  const note = `${describeOutage(before, at)}, and still needs attention`;
  return [
    resolution(settings, before, `${before.name} is no longer critical`, note),
    failureEvent(settings, before, result),
  ];
}

/** Ends the alert of a failing monitor that will not be checked again. */
export function withdrawalEvent(
  settings: Settings,
  monitor: MonitorRecord,
  verb: 'paused' | 'deleted',
  actorName: string,
): MonitorEvent {
  const note = `The monitor was ${verb} while still failing`;
  return { ...resolution(settings, monitor, `${monitor.name} was ${verb}`, note), senderName: actorName };
}

export function noticeEvent(settings: Settings, monitor: MonitorRecord, notice: CheckNotice): MonitorEvent {
  const { type, title, message: body, severity } = notice;
  return eventOf(settings, monitor, { type, title, body, severity });
}
