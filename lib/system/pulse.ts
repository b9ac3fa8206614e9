import { hostname } from 'node:os';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { saveTally } from '@/lib/platform/tally';
import manifest from '@/package.json';
import type { ProcessRole } from './schema';
import { type Vitals, watchVitals } from './vitals';

const BEAT = `
  INSERT INTO process_heartbeats
    (id, role, host, pid, version, started_at, seen_at, memory_bytes, event_loop_lag_ms, queue_seen_at, queue_lag_ms)
  VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)
  ON CONFLICT (id) DO UPDATE SET seen_at = $7, memory_bytes = $8, event_loop_lag_ms = $9, queue_seen_at = $10, queue_lag_ms = $11`;

/** How one process tells the others that it is alive, how it fares, and what it has counted. */
export class Pulse {
  private readonly id = newId();
  private readonly startedAt: Date;
  private queue: { seenAt: Date; lagMs: number } | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly role: ProcessRole,
    private readonly vitals: Vitals = watchVitals(),
  ) {
    this.startedAt = runtime.clock.now();
  }

  async beat(): Promise<void> {
    const { sql, clock } = this.runtime;
    const { memoryBytes, eventLoopLagMs } = this.vitals.read();
    const who = [this.id, this.role, hostname(), process.pid, manifest.version, this.startedAt];
    await sql.execute(BEAT, [
      ...who,
      clock.now(),
      memoryBytes,
      eventLoopLagMs,
      this.queue?.seenAt,
      this.queue?.lagMs,
    ]);
    await saveTally(this.runtime);
  }

  /** A trial wake-up has arrived. */
  noteTrial(sentAt: Date): void {
    const seenAt = this.runtime.clock.now();
    // Redis may keep one for weeks while Tocsin is stopped.
    if (sentAt >= this.startedAt)
      this.queue = { seenAt, lagMs: Math.max(0, seenAt.getTime() - sentAt.getTime()) };
  }

  async stop(): Promise<void> {
    this.vitals.stop();
    await saveTally(this.runtime);
    await this.runtime.sql.execute('DELETE FROM process_heartbeats WHERE id = $1', [this.id]);
  }
}
