import { setTimeout as sleep } from 'node:timers/promises';
import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { checkOnce } from './check';
import { openMonitor, type Probe } from './open';
import { record } from './record';
import { MONITOR_ROWS, type MonitorRecord } from './rows';
import { nextDue } from './timing';

export const MONITORS_DUTY = 'monitors';

const LEASE_MS = 20 * SECOND;
const RENEW_EVERY_MS = LEASE_MS / 4;
/** Enough for a thousand targets a minute that all run into a timeout of 30 s. */
const MOST_IN_A_WORKSPACE = 500;
/** Leaves room for the others while one workspace's targets all hang. */
const MOST_RUNNING = 1000;
/** Bounds how many connections open at once after a restart, as this process also sends the pages. */
const PER_SWEEP = 50;
const EMPTY_SWEEPS_TO_REST = 4;
const WAIT_ON_STOP_MS = 2 * SECOND;

/** A deadline noticed this late means that Tocsin was away, and may have missed the report itself. */
const AWAY_AFTER_MS = MINUTE;
const LONGEST_REPRIEVE_MS = 5 * MINUTE;

const CLAIM = `
  UPDATE monitors m SET lease_id = $2, lease_until = $3 WHERE id = ANY(ARRAY(
    SELECT id FROM monitors WHERE due_at <= $1 AND (lease_until IS NULL OR lease_until <= $1) AND workspace_id <> ALL($5::uuid[])
    ORDER BY due_at LIMIT $4 FOR NO KEY UPDATE SKIP LOCKED
  )) RETURNING ${MONITOR_ROWS.select('m')}`;

const SET_LEASES = `
  UPDATE monitors SET lease_until = $3 WHERE id = ANY(ARRAY(
    SELECT id FROM monitors WHERE id = ANY($1::uuid[]) AND lease_id = ANY($2::uuid[]) FOR NO KEY UPDATE SKIP LOCKED
  ))`;

const PUT_OFF = `UPDATE monitors SET due_at = $3, lease_id = NULL, lease_until = NULL WHERE id = $1 AND lease_id = $2`;

type Claimed = MonitorRecord & { leaseId: string; dueAt: Date };

/** Once only, or a worker that is always behind would never call anything overdue. */
function wasReprieved(monitor: Claimed, probe: Probe, now: Date): boolean {
  return monitor.dueAt > nextDue(monitor, probe, now);
}

/** Runs the checks that are due, side by side. A lease gives each to one worker, and another takes over if that dies. */
export class Scheduler {
  private readonly running = new Map<Claimed, Promise<void>>();
  private renewAt = new Date(0);
  private emptySweeps = Infinity;

  constructor(
    private readonly runtime: Runtime,
    private readonly mostInAWorkspace = MOST_IN_A_WORKSPACE,
  ) {}

  /** Whether checks come due often enough to look for them often. */
  get isBusy(): boolean {
    return this.emptySweeps < EMPTY_SWEEPS_TO_REST;
  }

  async sweep(): Promise<void> {
    const now = this.runtime.clock.now();
    if (now >= this.renewAt) {
      await this.setLeases(later(now, LEASE_MS));
      this.renewAt = later(now, RENEW_EVERY_MS);
    }
    const room = Math.min(PER_SWEEP, MOST_RUNNING - this.running.size);
    if (room <= 0) return;
    const terms = [now, newId(), later(now, LEASE_MS), room, this.fullWorkspaces()];
    const claimed = await this.runtime.sql.query<Claimed>(CLAIM, terms);
    this.emptySweeps = claimed.length > 0 ? 0 : this.emptySweeps + 1;
    for (const monitor of claimed) {
      const work = this.run(monitor)
        .catch((err: unknown) => {
          const about = { err, monitorId: monitor.id };
          this.runtime.log.error(about, 'A monitor’s check was not recorded, and will run again');
        })
        .finally(() => this.running.delete(monitor));
      this.running.set(monitor, work);
    }
  }

  async idle(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running.values());
  }

  /** Checks that do not end soon are handed to the next worker. */
  async stop(): Promise<void> {
    await Promise.race([this.idle(), sleep(WAIT_ON_STOP_MS, undefined, { ref: false })]);
    await this.setLeases(null);
  }

  private fullWorkspaces(): string[] {
    const counts = new Map<string, number>();
    for (const { workspaceId } of this.running.keys())
      counts.set(workspaceId, (counts.get(workspaceId) ?? 0) + 1);
    return [...counts].flatMap(([id, count]) => (count >= this.mostInAWorkspace ? [id] : []));
  }

  private async setLeases(until: Date | null): Promise<void> {
    const held = [...this.running.keys()];
    if (held.length === 0) return;
    const [ids, leaseIds] = [held.map(({ id }) => id), held.map(({ leaseId }) => leaseId)];
    await this.runtime.sql.execute(SET_LEASES, [ids, leaseIds, until]);
  }

  private async run(monitor: Claimed): Promise<void> {
    const { runtime } = this;
    const { id: monitorId, leaseId, intervalSeconds, waitingSince: since } = monitor;
    const probe = openMonitor(runtime, monitor);
    const now = runtime.clock.now();
    const lateMs = now.getTime() - monitor.dueAt.getTime();
    const claim = { monitorId, leaseId, probe, lateMs };
    if (!probe.reporting) {
      await record(runtime, { ...claim, origin: 'check', result: await checkOnce(runtime, probe, monitor) });
    } else if (lateMs > AWAY_AFTER_MS && !wasReprieved(monitor, probe, now)) {
      await this.reprieve(monitor, probe, now);
    } else {
      const result = probe.reporting.overdue({ config: probe.config, intervalSeconds, since }, now);
      await record(runtime, { ...claim, origin: 'silence', result });
    }
  }

  private async reprieve(monitor: Claimed, probe: Probe, now: Date): Promise<void> {
    const overdueAgain = nextDue({ ...monitor, waitingSince: now }, probe, now);
    const until = new Date(Math.min(overdueAgain.getTime(), now.getTime() + LONGEST_REPRIEVE_MS));
    await this.runtime.sql.execute(PUT_OFF, [monitor.id, monitor.leaseId, until]);
  }
}
