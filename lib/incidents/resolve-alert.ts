import { shorten } from '@/lib/platform/text';
import type { Ledger, LiveIncident } from './ledger';
import type { AlertRecord } from './records';
import { transition } from './transitions';

export function quoted(title: string): string {
  return `“${shorten(title, 200)}”`;
}

/** The incident ends with its last alert. */
export function resolveAlert(
  ledger: Ledger,
  incident: LiveIncident,
  alert: AlertRecord,
  actorName: string,
  note?: string,
): void {
  Object.assign(alert, { resolvedAt: ledger.now, settleAt: null });
  ledger.changedAlerts.add(alert);
  if (incident.record.firingCount > 1) {
    incident.record.firingCount -= 1;
    ledger.note(
      incident,
      'alert-resolved',
      `${quoted(alert.title)} resolved${note ? `. ${note}` : ''}`,
      actorName,
    );
  } else {
    transition(ledger, incident, 'resolve', actorName, note);
    ledger.endedEarly.delete(incident.record.id);
  }
}
