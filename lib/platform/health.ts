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

export async function checkHealth({ sql, clock }: Runtime): Promise<Health> {
  try {
    const [row] = await sql.query<{ workers: number }>(
      'SELECT count(*)::int AS workers FROM worker_heartbeats WHERE seen_at > $1',
      [later(clock.now(), -ALIVE_FOR_MS)],
    );
    const workers = row?.workers ?? 0;
    return { ok: workers > 0, database: true, workers };
  } catch {
    return { ok: false, database: false, workers: 0 };
  }
}
