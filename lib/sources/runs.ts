import type { NormalEvent } from '@/lib/events/schema';
import { DAY, later } from '@/lib/platform/clock';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Runtime } from '@/lib/platform/runtime';
import type { IntakeSource } from './token';
import type { ReadEvent } from './understand';

const REMEMBERED_FOR_MS = 30 * DAY;

const NOTE_RUNS = `
  INSERT INTO source_runs (source_id, workspace_id, seen_at, dedup_key, position)
  SELECT s.id, s.workspace_id, $2, r."dedupKey", max(r."order")
  FROM sources s, json_to_recordset($3::json) AS r("dedupKey" text, "order" bigint)
  WHERE s.id = $1 GROUP BY s.id, r."dedupKey" ORDER BY r."dedupKey"
  ON CONFLICT (source_id, dedup_key)
  DO UPDATE SET position = greatest(source_runs.position, excluded.position), seen_at = excluded.seen_at
  RETURNING dedup_key AS key, position::float8 AS latest`;

const FIND_FIRING = `
  SELECT dedup_key AS key FROM alerts
  WHERE workspace_id = $1 AND source = $2 AND dedup_key = ANY($3::text[]) AND resolved_at IS NULL`;

async function latestRuns(
  runtime: Runtime,
  { id }: IntakeSource,
  events: ReadEvent[],
): Promise<Map<string, number>> {
  const runs = events.flatMap(({ dedupKey, order }) =>
    dedupKey && Number.isSafeInteger(order) ? { dedupKey, order } : [],
  );
  if (runs.length === 0) return new Map();
  const values = [id, runtime.clock.now(), rowsParameter(runs)];
  const rows = await runtime.sql.query<{ key: string; latest: number }>(NOTE_RUNS, values);
  return new Map(rows.map(({ key, latest }) => [key, latest]));
}

async function firingKeys(
  { sql }: Runtime,
  source: IntakeSource,
  events: ReadEvent[],
): Promise<Set<string | null>> {
  const keys = events.filter((event) => event.otherwiseNotice).map((event) => event.dedupKey);
  if (keys.length === 0) return new Set();
  const rows = await sql.query<{ key: string }>(FIND_FIRING, [source.workspaceId, source.id, keys]);
  return new Set(rows.map(({ key }) => key));
}

/**
 * For pipelines: leaves out a run that finished after a later one, and makes a notice of a pass that mends
 * no failure. Events without these hints cost no query.
 */
export async function settleRuns(
  runtime: Runtime,
  source: IntakeSource,
  events: ReadEvent[],
): Promise<NormalEvent[]> {
  const latest = await latestRuns(runtime, source, events);
  const firing = await firingKeys(runtime, source, events);
  return events.flatMap(({ order, otherwiseNotice, ...event }) => {
    if (order !== undefined && order < (latest.get(event.dedupKey ?? '') ?? order)) return [];
    if (event.status === 'firing') firing.add(event.dedupKey);
    return otherwiseNotice && !firing.has(event.dedupKey) ? { ...event, status: null } : event;
  });
}

export async function forgetOldRuns({ db, clock }: Runtime): Promise<void> {
  await db.sourceRun.deleteMany({ where: { seenAt: { lt: later(clock.now(), -REMEMBERED_FOR_MS) } } });
}
