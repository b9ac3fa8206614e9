import { setTimeout as sleep } from 'node:timers/promises';
import type { Installation } from '../rig/installation';
import type { Load } from '../rig/load';
import { eventually } from '../rig/run';
import type { Ledger } from './types';

const UNFINISHED = `
  SELECT title FROM deliveries WHERE finished_at IS NULL UNION ALL SELECT title FROM incidents WHERE due_at IS NOT NULL LIMIT 1`;
const EVENTS = `SELECT id, title FROM events WHERE title LIKE 'Story %'`;
const DELIVERIES = `
  SELECT id, channel_name AS channel, type, title, severity, incident_id AS "incidentId", status, is_page AS "isPage",
    diagnosis->>'cause' AS cause
  FROM deliveries WHERE channel_name = ANY($1) ORDER BY number`;
const TIMELINE = `
  SELECT title, type, summary FROM timeline_entries t JOIN incidents i ON i.id = t.incident_id ORDER BY position`;

/** Lets the load end and Tocsin finish its work, and stops Tocsin, so that nothing moves while the ledger is read. */
export async function closeLedger(tocsin: Installation, load: Load) {
  const { query } = tocsin.postgres;
  await load.finish();
  const isDone = () => sleep(300).then(async () => (await query(UNFINISHED)).length === 0);
  // What is left undone shows in the ledger, which names it.
  await eventually('all work is done', isDone).catch(() => undefined);
  const mishaps = await tocsin.shutDown();
  const ledger: Ledger = {
    accepted: load.accepted,
    arrivals: load.receivers.flatMap(({ arrivals }) => arrivals),
    events: await query(EVENTS),
    deliveries: await query(DELIVERIES, [load.receivers.map(({ name }) => name)]),
    timeline: await query(TIMELINE),
  };
  return { ledger, mishaps };
}
