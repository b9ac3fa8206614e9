import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';
import type { MonitorRollup } from '@/lib/platform/db/generated/client';
import { rowSet } from '@/lib/platform/db/row-set';
import type { CheckStatus } from './kinds/kind';
import type { MonitorRecord } from './rows';

export const ROLLUPS_KEPT_MS = 90 * DAY;
/** A result vouches for its target until the next is due, and this much longer, since checks take time. */
const SLACK_MS = 2 * MINUTE;

export type Rollup = MonitorRollup;

export const ROLLUP_ROWS = rowSet<Rollup>('monitor_rollups', {
  monitorId: 'uuid',
  hour: 'timestamptz',
  workspaceId: 'uuid',
  okMs: 'int',
  warningMs: 'int',
  criticalMs: 'int',
  checks: 'int',
  failures: 'int',
  latencyCount: 'int',
  latencySumMs: 'float8',
  latencyMaxMs: 'int',
});

const SUMMED = [
  'ok_ms',
  'warning_ms',
  'critical_ms',
  'checks',
  'failures',
  'latency_count',
  'latency_sum_ms',
];

/** Takes at most one row for each monitor and hour. */
export function addRollups(parameter: string): string {
  const sums = SUMMED.map((column) => `${column} = monitor_rollups.${column} + excluded.${column}`);
  return `${ROLLUP_ROWS.insert(parameter)} ON CONFLICT (monitor_id, hour) DO UPDATE SET ${sums.join(', ')},
    latency_max_ms = greatest(monitor_rollups.latency_max_ms, excluded.latency_max_ms)`;
}

export function hourOf(time: number): number {
  return Math.floor(time / HOUR) * HOUR;
}

type Counted = Pick<MonitorRecord, 'id' | 'workspaceId' | 'countedUntil' | 'dueAt'>;

/** What is to be added to one monitor's hours. */
export class Tally {
  private readonly hours = new Map<number, Rollup>();

  constructor(private readonly monitor: Counted) {}

  /** Counts the time since the last result. What lies long past the due time went unobserved, and is left out. */
  addTimeUntil(now: Date, status: CheckStatus | null): this {
    const { countedUntil, dueAt } = this.monitor;
    if (!status || !countedUntil) return this;
    const start = Math.max(countedUntil.getTime(), now.getTime() - ROLLUPS_KEPT_MS);
    const end = Math.min(now.getTime(), dueAt ? dueAt.getTime() + SLACK_MS : Infinity);
    for (let from = start; from < end; from = hourOf(from) + HOUR)
      this.at(from)[`${status}Ms`] += Math.min(end, hourOf(from) + HOUR) - from;
    return this;
  }

  addCheck(at: Date, status: CheckStatus, latencyMs: number | null): this {
    const rollup = this.at(at.getTime());
    rollup.checks += 1;
    if (status !== 'ok') rollup.failures += 1;
    if (latencyMs === null) return this;
    rollup.latencyCount += 1;
    rollup.latencySumMs += latencyMs;
    rollup.latencyMaxMs = Math.max(rollup.latencyMaxMs, latencyMs);
    return this;
  }

  rollups(): Rollup[] {
    return [...this.hours.values()];
  }

  private at(time: number): Rollup {
    const hour = hourOf(time);
    const rollup = this.hours.get(hour) ?? {
      monitorId: this.monitor.id,
      workspaceId: this.monitor.workspaceId,
      hour: new Date(hour),
      okMs: 0,
      warningMs: 0,
      criticalMs: 0,
      checks: 0,
      failures: 0,
      latencyCount: 0,
      latencySumMs: 0,
      latencyMaxMs: 0,
    };
    this.hours.set(hour, rollup);
    return rollup;
  }
}
