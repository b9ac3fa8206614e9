import { EARLIER_UNFINISHED, UNLEASED } from '@/lib/dispatch/lease';
import type { Runtime } from '@/lib/platform/runtime';
import type { Backlog } from './schema';

export type Lag = Pick<Backlog, 'deliveryLagMs' | 'timerLagMs'>;

// Only what a worker could send now counts, and only from when its channel's pace or Retry-After let it go.
// The index has each severity in the order of due times, so this reads about three rows for a channel.
const OLDEST_DUE = `
  SELECT (
    SELECT min(greatest(oldest.due_at, s.blocked_until, s.pace_full_at))
    FROM channels c JOIN channel_states s ON s.channel_id = c.id, unnest(enum_range(NULL::severity)) AS level, LATERAL (
      SELECT due_at FROM deliveries d
      WHERE d.channel_id = c.id AND d.severity = level AND d.due_at <= $1 AND ${UNLEASED}
        AND (d.incident_id IS NULL OR NOT EXISTS (${EARLIER_UNFINISHED}))
      ORDER BY d.due_at LIMIT 1
    ) oldest
    WHERE c.enabled AND s.paused_at IS NULL
  ) AS delivery, (
    SELECT due_at FROM incidents i
    WHERE due_at <= $1 AND EXISTS (SELECT 1 FROM workspaces WHERE id = i.workspace_id OFFSET 0) ORDER BY due_at LIMIT 1
  ) AS timer`;

// By workspace and status, as the index is. Only from a literal status can the planner tell that it is rare.
const COUNT_WAITING = `SELECT ${['pending', 'retrying', 'held']
  .map(
    (status) =>
      `sum((SELECT count(*) FROM deliveries WHERE workspace_id = w.id AND status = '${status}'))::int AS ${status}`,
  )
  .join(', ')} FROM workspaces w`;

/** How far the workers are behind. */
export async function readLag({ sql, clock }: Runtime): Promise<Lag> {
  const now = clock.now();
  const [row] = await sql.query<Record<'delivery' | 'timer', Date | null>>(OLDEST_DUE, [now, now]);
  const age = (time?: Date | null): number => Math.max(0, now.getTime() - (time ?? now).getTime());
  return { deliveryLagMs: age(row?.delivery), timerLagMs: age(row?.timer) };
}

export async function readBacklog(runtime: Runtime): Promise<Backlog> {
  const [counts] = (await runtime.sql.query(COUNT_WAITING)) as [Omit<Backlog, keyof Lag>];
  return { ...counts, ...(await readLag(runtime)) };
}
