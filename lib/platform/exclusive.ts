import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from './clock';
import { newId } from './ids';
import type { Runtime } from './runtime';

const LEASE_SECONDS = 30;
const POLL_MS = SECOND / 20;

// The database's clock, not the injected one: this lease is about real waiting.
const TAKE = `
  INSERT INTO locks (name, holder, expires_at) VALUES ($1, $2, now() + make_interval(secs => $3))
  ON CONFLICT (name) DO UPDATE SET holder = excluded.holder, expires_at = excluded.expires_at
  WHERE locks.expires_at < now()`;

/**
 * Runs `work` in one process at a time. A lease, not a database lock, so that the work may call
 * the network without holding a transaction or a connection.
 */
export async function exclusively<Result>(
  { sql }: Pick<Runtime, 'sql'>,
  name: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const holder = newId();
  while ((await sql.execute(TAKE, [name, holder, LEASE_SECONDS])) === 0) await sleep(POLL_MS);
  try {
    return await work();
  } finally {
    await sql.execute('DELETE FROM locks WHERE name = $1 AND holder = $2', [name, holder]);
  }
}
