import { DAY, later } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Batches } from '@/lib/workspaces/retention';

/** The archive table is the lasting record. These serve the console, and rows that a restore brings back. */
const KEPT_MS = 7 * DAY;

const FORGET = `
  DELETE FROM interface_requests WHERE id = ANY(ARRAY(SELECT id FROM interface_requests WHERE closed_at < $1 LIMIT 1000))`;

export async function* forgetOldRequests({ sql, clock }: Runtime): Batches {
  while ((await sql.execute(FORGET, [later(clock.now(), -KEPT_MS)])) > 0) yield;
}
