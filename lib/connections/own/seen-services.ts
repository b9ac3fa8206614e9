import type { Runtime } from '@/lib/platform/runtime';
import { SCOPE_PARTS } from '../schema';
import { scopeSql } from './conditions';

const EVENTS_AT_A_TIME = 5000;
const BEFORE_ALL = `'00000000-0000-0000-0000-000000000000'`;

const afterMark = (workspace: string): string => `
  e.workspace_id = ${workspace}
  AND e.id > coalesce((SELECT event_id FROM service_marks WHERE workspace_id = ${workspace}), ${BEFORE_ALL})`;

// Cut to keep a row within what an index entry holds.
const ungathered = (order: 'ASC' | 'DESC'): string => `
  SELECT e.id, e.received_at, ${SCOPE_PARTS.map((part) => `left(${scopeSql(part)}, 200) AS ${part}`).join(', ')}
  FROM events e WHERE ${afterMark('$1')} ORDER BY e.id ${order} LIMIT ${EVENTS_AT_A_TIME}`;

/** SQL for the services of the workspace `$1`: those gathered, and those of the newest events since. */
export const SEEN_SERVICES = `(
  SELECT name AS service, team, environment, last_seen_at FROM seen_services WHERE workspace_id = $1
  UNION ALL SELECT service, team, environment, received_at FROM (${ungathered('DESC')}) recent WHERE service <> ''
)`;

const FIND_BEHIND = `
  SELECT w.id FROM workspaces w, LATERAL (SELECT 1 FROM events e WHERE ${afterMark('w.id')} ORDER BY e.id LIMIT 1) next`;

// In key order, so that two workers that gather at once cannot deadlock.
const GATHER = `
  WITH batch AS (${ungathered('ASC')}), seen AS (
    INSERT INTO seen_services (workspace_id, name, team, environment, last_seen_at)
    SELECT $1, service, team, environment, max(received_at) FROM batch WHERE service <> ''
    GROUP BY 2, 3, 4 ORDER BY 2, 3, 4
    ON CONFLICT (workspace_id, name, team, environment)
    DO UPDATE SET last_seen_at = greatest(seen_services.last_seen_at, excluded.last_seen_at)
  ), marked AS (
    INSERT INTO service_marks (workspace_id, event_id) SELECT $1, id FROM batch ORDER BY id DESC LIMIT 1
    ON CONFLICT (workspace_id) DO UPDATE SET event_id = greatest(service_marks.event_id, excluded.event_id)
  )
  SELECT count(*)::int AS count FROM batch`;

/** Notes the services that new events name, and pauses after each batch. */
export async function* gatherServices({ sql }: Runtime): AsyncGenerator<void, void> {
  for (const { id } of await sql.query<{ id: string }>(FIND_BEHIND)) {
    while ((await sql.query<{ count: number }>(GATHER, [id]))[0]?.count === EVENTS_AT_A_TIME) yield;
  }
}
