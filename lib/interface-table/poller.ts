import { later, SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { visit } from './visit';

/** How long a dead worker's interface waits. The lease saves work: that a row counts once does not rest on it. */
export const LEASE_MS = 15 * SECOND;
const MOST_AT_ONCE = 8;

const CLAIM = `
  UPDATE interface_states SET lease_id = $2, lease_until = $3 WHERE data_source_id = ANY(ARRAY(
    SELECT data_source_id FROM interface_states WHERE due_at <= $1 AND (lease_until IS NULL OR lease_until <= $1)
    ORDER BY due_at LIMIT $4 FOR NO KEY UPDATE SKIP LOCKED
  )) RETURNING data_source_id AS id`;

const RENEW = `UPDATE interface_states SET lease_until = $3 WHERE data_source_id = $1 AND lease_id = $2`;

interface Visit {
  id: string;
  leaseId: string;
  ending: AbortController;
}

/** A worker's visits to interface tables. They run side by side, so a slow database delays no other. */
export class Poller {
  private readonly visits = new Map<Visit, Promise<void>>();

  constructor(private readonly runtime: Runtime) {}

  async sweep(): Promise<void> {
    const { sql, clock } = this.runtime;
    const [now, leaseId] = [clock.now(), newId()];
    const until = later(now, LEASE_MS);
    for (const own of [...this.visits.keys()])
      if ((await sql.execute(RENEW, [own.id, own.leaseId, until])) === 0) own.ending.abort();
    const claimed = await sql.query<{ id: string }>(CLAIM, [
      now,
      leaseId,
      until,
      MOST_AT_ONCE - this.visits.size,
    ]);
    for (const { id } of claimed) this.start({ id, leaseId, ending: new AbortController() });
  }

  async idle(): Promise<void> {
    await Promise.all(this.visits.values());
  }

  stop(): Promise<void> {
    for (const { ending } of this.visits.keys()) ending.abort();
    return this.idle();
  }

  private start(own: Visit): void {
    const { log } = this.runtime;
    const done = visit(this.runtime, own.id, own.leaseId, own.ending.signal)
      .catch((err: unknown) => log.error({ err, dataSourceId: own.id }, 'Could not serve an interface table'))
      .finally(() => this.visits.delete(own));
    this.visits.set(own, done);
  }
}
