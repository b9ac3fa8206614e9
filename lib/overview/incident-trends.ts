import type { Severity } from '@/lib/events/severity';
import type { Sql } from '@/lib/platform/db/sql';
import type { Trends } from './schema';
import { rowsSince } from './window';

const BY_DAY = `
  SELECT width_bucket(opened_at, $3::timestamptz[]) - 1 AS day, severity, count(*)::int AS opened,
    count(acknowledged_at)::int AS acknowledged, count(resolved_at)::int AS resolved,
    coalesce(date_part('epoch', sum(acknowledged_at - opened_at)), 0) AS "secondsToAcknowledge",
    coalesce(date_part('epoch', sum(resolved_at - opened_at)), 0) AS "secondsToResolve"
  FROM ${rowsSince('incidents')} i GROUP BY 1, 2`;

type Sum = 'opened' | 'acknowledged' | 'resolved' | 'secondsToAcknowledge' | 'secondsToResolve';
type Group = Record<Sum, number> & { day: number; severity: Severity };

export interface Day {
  from: Date;
  to: Date;
}

export async function incidentTrends(
  sql: Sql,
  workspaceId: string,
  days: Day[],
): Promise<Trends['incidents']> {
  const starts = days.map(({ from }) => from);
  const groups = await sql.query<Group>(BY_DAY, [workspaceId, starts[0], starts]);
  const total = (field: Sum): number => groups.reduce((sum, group) => sum + group[field], 0);
  const mean = (seconds: Sum, count: Sum): number | null =>
    total(count) > 0 ? Math.round((total(seconds) / total(count)) * 1000) / 1000 : null;
  const opened = (day: number, severity: Severity): number =>
    groups.find((group) => group.day === day && group.severity === severity)?.opened ?? 0;
  return {
    opened: total('opened'),
    acknowledged: total('acknowledged'),
    resolved: total('resolved'),
    meanSecondsToAcknowledge: mean('secondsToAcknowledge', 'acknowledged'),
    meanSecondsToResolve: mean('secondsToResolve', 'resolved'),
    days: days.map(({ from, to }, day) => ({
      from: from.toISOString(),
      to: to.toISOString(),
      opened: {
        critical: opened(day, 'critical'),
        warning: opened(day, 'warning'),
        info: opened(day, 'info'),
      },
    })),
  };
}
