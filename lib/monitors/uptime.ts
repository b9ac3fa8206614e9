import { HOUR, SECOND } from '@/lib/platform/clock';
import { hourOf, type Rollup } from './rollups';
import type { Period, Stretch } from './schema';

/** In hours: each period's length, and that of the parts of its bar. */
const SHAPES: Record<Period, { hours: number; part: number }> = {
  '24h': { hours: 24, part: 1 },
  '7d': { hours: 7 * 24, part: 4 },
  '30d': { hours: 30 * 24, part: 24 },
  '90d': { hours: 90 * 24, part: 24 },
};

/** A period ends with the hour that is running. */
export function periodStart(period: Period, now: Date): number {
  return hourOf(now.getTime()) - (SHAPES[period].hours - 1) * HOUR;
}

function stretchOf(rollups: Rollup[], from: number, to: number): Stretch {
  let [ok, warning, down] = [0, 0, 0];
  for (const { hour, okMs, warningMs, criticalMs } of rollups) {
    if (hour.getTime() < from || hour.getTime() >= to) continue;
    ok += okMs;
    warning += warningMs;
    down += criticalMs;
  }
  const observed = ok + warning + down;
  return {
    from: new Date(from).toISOString(),
    to: new Date(to).toISOString(),
    uptime: observed > 0 ? (ok + warning) / observed : null,
    observedSeconds: observed / SECOND,
    warningSeconds: warning / SECOND,
    downSeconds: down / SECOND,
  };
}

export function wholeOf(rollups: Rollup[], period: Period, now: Date): Stretch {
  return stretchOf(rollups, periodStart(period, now), hourOf(now.getTime()) + HOUR);
}

export function stretchesOf(rollups: Rollup[], period: Period, now: Date): Stretch[] {
  const { hours, part } = SHAPES[period];
  const start = periodStart(period, now);
  return Array.from({ length: hours / part }, (_, index) =>
    stretchOf(rollups, start + index * part * HOUR, start + (index + 1) * part * HOUR),
  );
}
