import { EventEmitter, once } from 'node:events';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { Lane } from './lane';
import { renewLeases, UNLEASED } from './lease';

const FIND_DUE_CHANNELS = `
  SELECT s.channel_id AS id FROM channel_states s JOIN channels c ON c.id = s.channel_id
  WHERE (c.enabled AND s.probe_at <= $1) OR (
    (s.blocked_until IS NULL OR s.blocked_until <= $1 OR s.paused_at IS NOT NULL OR NOT c.enabled)
    AND (SELECT true FROM deliveries d WHERE d.channel_id = s.channel_id AND d.due_at <= $2 AND ${UNLEASED} LIMIT 1)
  )`;

/** A worker's lanes. Each channel has its own, so a slow one delays no other. */
export class Dispatcher {
  private readonly lanes = new Map<string, Lane>();
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly changes = new EventEmitter();
  private stopped = false;

  constructor(private readonly runtime: Runtime) {}

  wake(channelId: string): void {
    if (this.stopped) return;
    const lane =
      this.lanes.get(channelId) ??
      new Lane(this.runtime, channelId, (notBefore) => this.rest(channelId, notBefore));
    this.lanes.set(channelId, lane);
    lane.wake();
  }

  /** Finds what is due, whether or not a wake-up came for it. */
  async sweep(): Promise<void> {
    const now = this.runtime.clock.now();
    for (const { id } of await this.runtime.sql.query<{ id: string }>(FIND_DUE_CHANNELS, [now, now]))
      this.wake(id);
  }

  async renewLeases(): Promise<void> {
    const jobs = [...this.lanes.values()].flatMap((lane) => lane.leased);
    await renewLeases(this.runtime.sql, jobs, this.runtime.clock.now());
  }

  async idle(): Promise<void> {
    while ([...this.lanes.values()].some((lane) => !lane.idle)) await once(this.changes, 'rest');
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const lane of this.lanes.values()) lane.stop();
    await this.idle();
    for (const timer of this.timers.values()) clearTimeout(timer);
  }

  private rest(channelId: string, notBefore: Date | undefined): void {
    this.lanes.delete(channelId);
    clearTimeout(this.timers.get(channelId));
    this.timers.delete(channelId);
    // The sweep is too coarse to keep up a pace of a message a second or more.
    const wait = notBefore ? notBefore.getTime() - this.runtime.clock.now().getTime() : Infinity;
    if (wait <= SECOND) this.timers.set(channelId, setTimeout(() => this.wake(channelId), wait + 1).unref());
    this.changes.emit('rest');
  }
}
