import { authorise, type Context } from '@/lib/access/context';
import { OWN_SOURCE } from '@/lib/events/store';
import { DAY, later } from '@/lib/platform/clock';
import type { FailedCheck, Overview } from './schema';

// In SQL, as only a literal status lets the planner use the index of failures.
const COUNT_FAILED = `
  SELECT count(*)::int FROM deliveries WHERE workspace_id = $1 AND status = 'failed' AND finished_at >= $2`;

// A thousand is enough to get past one monitor that fails every few seconds.
const FAILED_CHECKS = `
  SELECT m.id AS "monitorId", m.name AS "monitorName", m.state = 'failing' AS "stillFailing", r.at, r.status, r.summary
  FROM (
    SELECT DISTINCT ON (monitor_id) * FROM (
      SELECT monitor_id, at, status, summary FROM monitor_results
      WHERE workspace_id = $1 AND status <> 'ok' AND at >= $2 ORDER BY at DESC LIMIT 1000
    ) latest ORDER BY monitor_id, at DESC
  ) r JOIN monitors m ON m.id = r.monitor_id ORDER BY r.at DESC, m.name LIMIT 5`;

const COUNT_AUTOMATION = `
  SELECT count(*)::int AS monitors, count(*) FILTER (WHERE state = 'failing')::int AS "failingMonitors",
    (SELECT count(*)::int FROM runs WHERE workspace_id = $1 AND status = 'blocked' AND NOT dry_run) AS "blockedRuns"
  FROM monitors WHERE workspace_id = $1`;

type AutomationCounts = Pick<Overview['counts'], 'monitors' | 'failingMonitors' | 'blockedRuns'>;

/** What stands now. An open console asks every second in a storm, so nothing here reads through history. */
export async function getOverview(context: Context): Promise<Overview> {
  const workspaceId = authorise(context, 'viewer');
  const { db, sql } = context;
  const [select, orderBy] = [{ id: true }, { id: 'desc' as const }];
  const failedSince = later(context.clock.now(), -DAY);
  const [channel, delivery, event, active, pausedChannels, [failed]] = await Promise.all([
    db.channel.findFirst({ where: { workspaceId }, select }),
    db.delivery.findFirst({ where: { workspaceId, status: 'delivered' }, select, orderBy }),
    db.event.findFirst({ where: { workspaceId, source: { not: OWN_SOURCE } }, select, orderBy }),
    db.incident.groupBy({
      by: ['status', 'severity'],
      where: { workspaceId, status: { in: ['open', 'acknowledged'] } },
      _count: true,
    }),
    db.channelState.count({ where: { workspaceId, pausedAt: { not: null } } }),
    sql.query<{ count: number }>(COUNT_FAILED, [workspaceId, failedSince]),
  ]);
  const [[automation], failedChecks, pausedWorkflows] = await Promise.all([
    sql.query<AutomationCounts>(COUNT_AUTOMATION, [workspaceId]),
    sql.query<Omit<FailedCheck, 'at'> & { at: Date }>(FAILED_CHECKS, [workspaceId, failedSince]),
    db.workflow.findMany({
      where: { workspaceId, enabled: true, pausedAt: { not: null } },
      select: { id: true, name: true, pausedAt: true },
      orderBy: { name: 'asc' },
    }),
  ]);
  const count = (value: string): number =>
    active.reduce(
      (sum, group) => sum + (group.status === value || group.severity === value ? group._count : 0),
      0,
    );
  return {
    hasChannel: channel !== null,
    hasDelivery: delivery !== null,
    hasEvent: event !== null,
    failedSince: failedSince.toISOString(),
    counts: {
      open: count('open'),
      acknowledged: count('acknowledged'),
      activeBySeverity: { critical: count('critical'), warning: count('warning'), info: count('info') },
      pausedChannels,
      failedDeliveries: failed?.count ?? 0,
      ...(automation as AutomationCounts),
    },
    failedChecks: failedChecks.map((check) => ({ ...check, at: check.at.toISOString() })),
    pausedWorkflows: pausedWorkflows.flatMap(({ pausedAt, ...workflow }) =>
      pausedAt ? { ...workflow, pausedAt: pausedAt.toISOString() } : [],
    ),
  };
}
