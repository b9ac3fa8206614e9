import type { Context } from '@/lib/access/context';
import { HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { findMonitor } from './resource';
import { type Rollup, ROLLUP_ROWS, Tally } from './rollups';
import { type MonitorRecord, recordOf } from './rows';
import { historyQuerySchema, type MonitorHistory, type Period, PERIODS } from './schema';
import { periodStart, stretchesOf, wholeOf } from './uptime';

const LATENCY_STEPS_MS: Record<Period, number> = {
  '24h': 5 * MINUTE,
  '7d': HOUR,
  '30d': 4 * HOUR,
  '90d': 12 * HOUR,
};

const FIND_HOURS = `
  SELECT ${ROLLUP_ROWS.select('r')} FROM monitor_rollups r WHERE monitor_id = ANY($1::uuid[]) AND hour >= $2`;

const STEP = `$3::float8 * interval '1 ms'`;

const RECENT_LATENCY = `
  SELECT date_bin(${STEP}, at, $2) AS at, avg(latency_ms)::float8 AS "meanMs", max(latency_ms) AS "maxMs"
  FROM monitor_results WHERE monitor_id = $1 AND at >= $2 AND latency_ms IS NOT NULL GROUP BY 1 ORDER BY 1`;

const ROLLED_UP_LATENCY = `
  SELECT date_bin(${STEP}, hour, $2) AS at, sum(latency_sum_ms) / sum(latency_count) AS "meanMs",
    max(latency_max_ms) AS "maxMs"
  FROM monitor_rollups WHERE monitor_id = $1 AND hour >= $2 AND latency_count > 0 GROUP BY 1 ORDER BY 1`;

/** Each monitor's roll-ups for the period, with the time since its last result. */
export async function loadHours(
  { sql }: Runtime,
  monitors: MonitorRecord[],
  period: Period,
  now: Date,
): Promise<Map<string, Rollup[]>> {
  const hours = new Map(
    monitors.map((monitor) => [monitor.id, new Tally(monitor).addTimeUntil(now, monitor.status).rollups()]),
  );
  const since = new Date(periodStart(period, now));
  for (const rollup of await sql.query<Rollup>(FIND_HOURS, [[...hours.keys()], since]))
    hours.get(rollup.monitorId)?.push(rollup);
  return hours;
}

export async function getHistory(context: Context, id: string, input: unknown): Promise<MonitorHistory> {
  const monitor = recordOf(await findMonitor(context, id));
  const { period } = parseInput(historyQuerySchema, input);
  const now = context.clock.now();
  const hours = (await loadHours(context, [monitor], '90d', now)).get(monitor.id) ?? [];
  const stepMs = Math.max(LATENCY_STEPS_MS[period], monitor.intervalSeconds * SECOND);
  const points = await context.sql.query<{ at: Date; meanMs: number; maxMs: number }>(
    period === '24h' ? RECENT_LATENCY : ROLLED_UP_LATENCY,
    [monitor.id, new Date(periodStart(period, now)), stepMs],
  );
  const uptime = Object.fromEntries(PERIODS.map((each) => [each, wholeOf(hours, each, now)]));
  return {
    uptime: uptime as MonitorHistory['uptime'],
    stretches: stretchesOf(hours, period, now),
    latency: points.map(({ at, meanMs, maxMs }) => ({
      at: at.toISOString(),
      meanMs: Math.round(meanMs * 10) / 10,
      maxMs,
    })),
    latencyStepSeconds: stepMs / SECOND,
  };
}
