import { hostname } from 'node:os';
import { HEARTBEAT_EVERY_MS } from '@/lib/platform/health';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

const BEAT = `
  INSERT INTO worker_heartbeats (id, host, pid, started_at, seen_at) VALUES ($1, $2, $3, $4, $4)
  ON CONFLICT (id) DO UPDATE SET seen_at = excluded.seen_at`;

/** Shows the health check that a worker is alive. */
export function heartbeat({ sql, clock }: Runtime): Duty {
  const id = newId();
  return {
    name: 'heartbeat',
    everyMs: HEARTBEAT_EVERY_MS,
    async run() {
      await sql.execute(BEAT, [id, hostname(), process.pid, clock.now()]);
    },
    async stop() {
      await sql.execute('DELETE FROM worker_heartbeats WHERE id = $1', [id]);
    },
  };
}
