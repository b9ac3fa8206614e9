import { HOUR, later, MINUTE } from '@/lib/platform/clock';
import { aliveSince } from '@/lib/platform/health';
import type { Runtime } from '@/lib/platform/runtime';
import type { ProcessView, QueueView } from './schema';

/** A process that stops in order removes its row. One that vanished is listed for this long. */
const REMEMBERED_MS = HOUR;

type Row = Omit<ProcessView, 'alive' | 'startedAt' | 'seenAt'> & { startedAt: Date; seenAt: Date };

const READ = `
  SELECT id, role, host, pid, version, started_at AS "startedAt", seen_at AS "seenAt", memory_bytes AS "memoryBytes",
    event_loop_lag_ms AS "eventLoopLagMs"
  FROM process_heartbeats WHERE seen_at > $1 ORDER BY seen_at > $2 DESC, role, host, started_at DESC`;

const READ_QUEUE_LAG = `
  SELECT queue_lag_ms AS "lagMs" FROM process_heartbeats WHERE queue_seen_at > $1 ORDER BY queue_seen_at DESC LIMIT 1`;

/** The living come first. */
export async function readProcesses({ sql, clock }: Runtime): Promise<ProcessView[]> {
  const now = clock.now();
  const rows = await sql.query<Row>(READ, [later(now, -REMEMBERED_MS), aliveSince(now)]);
  return rows.map((row) => ({
    ...row,
    alive: row.seenAt > aliveSince(now),
    startedAt: row.startedAt.toISOString(),
    seenAt: row.seenAt.toISOString(),
  }));
}

export async function readQueue({ sql, clock, settings }: Runtime): Promise<QueueView> {
  const [row] = await sql.query<{ lagMs: number }>(READ_QUEUE_LAG, [later(clock.now(), -MINUTE)]);
  return { backend: settings.redisUrl ? 'redis' : 'postgres', lagMs: row?.lagMs ?? null };
}

export async function forgetOldProcesses({ sql, clock }: Runtime): Promise<void> {
  await sql.execute('DELETE FROM process_heartbeats WHERE seen_at <= $1', [
    later(clock.now(), -REMEMBERED_MS),
  ]);
}
