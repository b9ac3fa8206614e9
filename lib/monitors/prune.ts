import { retentionOf } from '@/lib/access/quotas';
import { DAY, later } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Batches } from '@/lib/workspaces/retention';
import { ROLLUPS_KEPT_MS } from './rollups';

const RESULTS_KEPT_MS = 2 * DAY;
/** So that a monitor that runs once a day has something to show. */
const LEAST_RESULTS_KEPT = 100;
const ROWS_PER_BATCH = 2000;
const MONITORS_PER_PAGE = 200;

// Steps through the index from one monitor to the next. Every result has a roll-up, which outlasts it.
const NEXT_MONITORS = `
  WITH RECURSIVE seen AS (
    (SELECT monitor_id, workspace_id FROM monitor_rollups WHERE monitor_id > $1 ORDER BY monitor_id LIMIT 1)
    UNION ALL SELECT next.* FROM seen, LATERAL (
      SELECT monitor_id, workspace_id FROM monitor_rollups WHERE monitor_id > seen.monitor_id ORDER BY monitor_id LIMIT 1
    ) next
  ) SELECT monitor_id AS id, workspace_id AS "workspaceId", EXISTS (SELECT 1 FROM monitors WHERE id = monitor_id) AS "exists"
  FROM seen LIMIT ${MONITORS_PER_PAGE}`;

// $2 is the end of all results, and $3 of those that are not among the latest.
const REMOVE_RESULTS = `
  DELETE FROM monitor_results WHERE id = ANY(ARRAY(
    SELECT id FROM (SELECT id, at FROM monitor_results WHERE monitor_id = $1 ORDER BY id LIMIT ${ROWS_PER_BATCH}) oldest
    WHERE at < $2 OR (at < $3 AND id <= (
      SELECT id FROM monitor_results WHERE monitor_id = $1 ORDER BY id DESC OFFSET ${LEAST_RESULTS_KEPT} LIMIT 1
    ))
  ))`;

const REMOVE_ROLLUPS = `DELETE FROM monitor_rollups WHERE monitor_id = $1 AND hour < $2`;

interface Seen {
  id: string;
  workspaceId: string;
  exists: boolean;
}

async function* pruneMonitor(runtime: Runtime, { id, exists }: Seen, historyMs: number): Batches {
  const ago = (milliseconds: number): Date | string =>
    exists ? later(runtime.clock.now(), -milliseconds) : 'infinity';
  const cutoffs = [ago(Math.min(historyMs, ROLLUPS_KEPT_MS - DAY)), ago(RESULTS_KEPT_MS)];
  while ((await runtime.sql.execute(REMOVE_RESULTS, [id, ...cutoffs])) === ROWS_PER_BATCH) yield;
  await runtime.sql.execute(REMOVE_ROLLUPS, [id, ago(ROLLUPS_KEPT_MS)]);
  yield;
}

/** Removes the results that only roll-ups need stand for, roll-ups past 90 days, and all of deleted monitors. */
export async function* pruneHistory(runtime: Runtime): Batches {
  const { db, sql, settings } = runtime;
  const workspaces = await db.workspace.findMany({ select: { id: true, quotas: true, retentionDays: true } });
  const historyMs = new Map(
    workspaces.map((each) => [each.id, retentionOf(settings, each).historyDays * DAY]),
  );
  for (let after: string | undefined = '00000000-0000-0000-0000-000000000000'; after;) {
    const monitors: Seen[] = await sql.query<Seen>(NEXT_MONITORS, [after]);
    for (const monitor of monitors)
      yield* pruneMonitor(runtime, monitor, historyMs.get(monitor.workspaceId) ?? Infinity);
    after = monitors[MONITORS_PER_PAGE - 1]?.id;
  }
}
