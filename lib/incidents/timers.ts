import { earliest } from '@/lib/routing/mute';
import { addNews, keepQuiet, routeNews } from './announce';
import { escalate } from './escalate';
import type { Ledger, LiveIncident } from './ledger';
import type { IncidentRecord } from './records';
import { reopen } from './transitions';

export function nextTimer({ announceAt, escalateAt, reopenAt }: IncidentRecord): Date | null {
  return earliest(announceAt, escalateAt, reopenAt);
}

function isDue(time: Date | null, { now }: Ledger): boolean {
  return time !== null && time <= now;
}

/** Does what the incident's timers call for now. Safe to call early: it then only reviews the mute. */
export function fireTimers(ledger: Ledger, incident: LiveIncident): void {
  const { record } = incident;
  record.dueAt = null;
  ledger.changedIncidents.add(record);
  if (record.resolvedAt) return;
  if (isDue(record.reopenAt, ledger) && reopen(incident)) {
    const note = 'Open again, as the acknowledgement or snooze ran out';
    addNews(ledger, incident, { entry: ledger.note(incident, 'reopened', note), note, pages: true });
  }
  const isQuiet = keepQuiet(ledger, incident);
  if (!isQuiet && (record.mute || record.announceAt)) {
    const note = record.mute ? 'Still firing, and no longer muted' : undefined;
    addNews(ledger, incident, {
      entry: ledger.note(incident, 'announced', note ?? 'The grouping wait ended'),
      note,
      pages: true,
    });
  }
  routeNews(ledger, incident);
  // A step that was asked for by hand during a grouping wait still runs on.
  if (isDue(record.escalateAt, ledger)) escalate(ledger, incident);
}
