import { later, MINUTE } from '@/lib/platform/clock';
import type { Sql } from '@/lib/platform/db/sql';
import type { Neighbour, PastIncident, Subject } from './evidence';

export const TOGETHER_WITHIN_MS = 10 * MINUTE;
/** These bound the work, however long the history. */
const COMPARED_TITLES = 2000;
const NEIGHBOURS_EACH_SIDE = 50;
const MOST_PAST = 20;
const LEAST_LIKENESS = 0.55;
const NO_NUMBER = 2 ** 31 - 1;

const COLUMNS = `i.id, i.number, i.title, i.opened_at AS "openedAt", i.resolved_at AS "resolvedAt"`;

// A workflow's note has its step's id, and says nothing of what helped.
const FIND_PAST = `
  WITH same_alert AS (
    SELECT earlier.incident_id AS id FROM (SELECT source, dedup_key FROM alerts WHERE incident_id = $4 LIMIT 10) own, LATERAL (
      SELECT incident_id FROM alerts WHERE workspace_id = $1 AND source = own.source AND dedup_key = own.dedup_key
        AND resolved_at IS NOT NULL ORDER BY resolved_at DESC LIMIT ${MOST_PAST + 1}
    ) earlier
  ), like_title AS (
    SELECT id FROM (
      SELECT id, title, resolved_at FROM incidents WHERE workspace_id = $1 AND number < $2 ORDER BY number DESC LIMIT ${COMPARED_TITLES}
    ) recent WHERE resolved_at IS NOT NULL AND similarity(left(title, 200), left($3, 200)) >= ${LEAST_LIKENESS} LIMIT ${MOST_PAST}
  )
  SELECT ${COLUMNS}, i.id IN (SELECT id FROM same_alert) AS "isSameAlert", (
    SELECT summary FROM timeline_entries t WHERE incident_id = i.id AND type = 'note'
      AND NOT EXISTS (SELECT FROM run_steps WHERE id = t.id) ORDER BY position DESC LIMIT 1
  ) AS note
  FROM incidents i WHERE i.id = ANY(ARRAY(SELECT id FROM same_alert UNION SELECT id FROM like_title))
    AND i.number < $2 AND i.resolved_at IS NOT NULL ORDER BY i.number DESC LIMIT ${MOST_PAST}`;

const FIND_NEIGHBOURS = `
  SELECT ${COLUMNS}, (SELECT labels FROM events WHERE id = i.event_id) AS labels FROM (
    (SELECT * FROM incidents WHERE workspace_id = $1 AND number < $2 ORDER BY number DESC LIMIT ${NEIGHBOURS_EACH_SIDE})
    UNION ALL
    (SELECT * FROM incidents WHERE workspace_id = $1 AND number > $2 ORDER BY number LIMIT ${NEIGHBOURS_EACH_SIDE})
  ) i WHERE opened_at BETWEEN $3 AND $4 AND (resolved_at IS NULL OR resolved_at > $5) ORDER BY number`;

/** Ended incidents of the same alert, or with a like title. */
export function findPast(
  sql: Sql,
  workspaceId: string,
  { incident, title }: Subject,
): Promise<PastIncident[]> {
  return sql.query(FIND_PAST, [workspaceId, incident?.number ?? NO_NUMBER, title, incident?.id ?? null]);
}

/** Incidents that began at about the same time, and had not ended before the subject began. */
export function findNeighbours(
  sql: Sql,
  workspaceId: string,
  { incident, beganAt }: Subject,
): Promise<Neighbour[]> {
  const [from, to] = [later(beganAt, -TOGETHER_WITHIN_MS), later(beganAt, TOGETHER_WITHIN_MS)];
  return sql.query(FIND_NEIGHBOURS, [workspaceId, incident?.number ?? NO_NUMBER, from, to, beganAt]);
}
