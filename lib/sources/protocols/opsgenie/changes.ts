import type { NormalEvent } from '@/lib/events/schema';
import { contentOf, stampEvent } from '@/lib/events/store';
import { addNews } from '@/lib/incidents/announce';
import type { Ledger, LiveIncident } from '@/lib/incidents/ledger';
import { loadIncidents } from '@/lib/incidents/load';
import { withLedger } from '@/lib/incidents/store';
import { reopen } from '@/lib/incidents/transitions';
import type { Sql } from '@/lib/platform/db/sql';
import { shorten, storableText } from '@/lib/platform/text';
import type { Visit } from '../admit';
import type { FoundAlert } from './find-alert';

// What the Alert API can do to an alert and no event can say.

const LONGEST_NOTE = 4000;
const LOAD_TEXT =
  'SELECT type, title, body, severity, labels, fields, url, findings FROM events WHERE id = $1';

function change(
  { runtime }: Visit,
  { workspaceId, incidentId }: FoundAlert,
  work: (ledger: Ledger, incident: LiveIncident, sql: Sql) => unknown,
): Promise<void> {
  return withLedger(runtime, workspaceId, async (ledger, sql) => {
    for (const incident of await loadIncidents(sql, ledger, [incidentId])) await work(ledger, incident, sql);
  });
}

export function addNote(visit: Visit, alert: FoundAlert, note: string, author: string): Promise<void> {
  const text = shorten(storableText(note), LONGEST_NOTE);
  return change(visit, alert, (ledger, incident) => ledger.note(incident, 'note', text, author));
}

/** The incident pages again from its first step. */
export function unacknowledge(visit: Visit, alert: FoundAlert, author: string): Promise<void> {
  return change(visit, alert, (ledger, incident) => {
    if (!reopen(incident)) return;
    const note = `Open again, as ${author} took back the acknowledgement`;
    addNews(ledger, incident, { entry: ledger.note(incident, 'reopened', note, author), note, pages: true });
  });
}

/**
 * Tells nobody, as at Opsgenie. Events never change, so the incident is pointed at a new one; unless it stands
 * for other alerts too. Alertmanager sends both texts after every notification, changed or not.
 */
export function reword(
  visit: Visit,
  alert: FoundAlert,
  text: Pick<NormalEvent, 'title'> | Pick<NormalEvent, 'body'>,
): Promise<void> {
  const { id, dedupKey, workspaceId, source } = alert;
  return change(visit, alert, async (ledger, { record }, sql) => {
    if (record.resolvedAt) return;
    if ('title' in text) await sql.execute('UPDATE alerts SET title = $2 WHERE id = $1', [id, text.title]);
    const [row] = await sql.query<Parameters<typeof contentOf>[0]>(LOAD_TEXT, [record.eventId]);
    const before = row && contentOf(row);
    if (!before || record.alertCount > 1) return;
    const after = { ...before, ...text };
    if (after.title === before.title && after.body === before.body) return;
    const normal = {
      ...after,
      status: 'firing',
      dedupKey,
      groupKey: record.groupKey,
      shortened: null,
    } as const;
    const event = stampEvent(normal, { workspaceId, source, receivedAt: ledger.now }, 'deduplicated');
    ledger.events.push({ ...event, incidentId: record.id });
    ledger.changedIncidents.add(Object.assign(record, { eventId: event.id, title: event.title }));
  });
}
