import { z } from 'zod';
import { later, SECOND } from './clock';
import type { Runtime } from './runtime';

export const HEARTBEAT_EVERY_MS = 2 * SECOND;
const ALIVE_FOR_MS = 10 * SECOND;

export const healthSchema = z.object({
  ok: z.boolean(),
  database: z.boolean(),
  workers: z.int(),
});

export type Health = z.infer<typeof healthSchema>;

/** A process that was seen after this time is alive. */
export function aliveSince(now: Date): Date {
  return later(now, -ALIVE_FOR_MS);
}

export async function countWorkers({ sql, clock }: Runtime): Promise<number> {
  const [row] = await sql.query<{ workers: number }>(
    `SELECT count(*)::int AS workers FROM process_heartbeats WHERE role = 'worker' AND seen_at > $1`,
    [aliveSince(clock.now())],
  );
  return row?.workers ?? 0;
}

export async function checkHealth(runtime: Runtime): Promise<Health> {
  try {
    const workers = await countWorkers(runtime);
    return { ok: workers > 0, database: true, workers };
  } catch {
    return { ok: false, database: false, workers: 0 };
  }
}
