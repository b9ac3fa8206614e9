import { authorise, type Context } from '@/lib/access/context';
import { OWN_SOURCE } from '@/lib/events/store';
import { DAY, later } from '@/lib/platform/clock';
import type { Overview } from './schema';

// In SQL, as only a literal status lets the planner use the index of failures.
const COUNT_FAILED = `
  SELECT count(*)::int FROM deliveries WHERE workspace_id = $1 AND status = 'failed' AND finished_at >= $2`;

export async function getOverview(context: Context): Promise<Overview> {
  const workspaceId = authorise(context, 'viewer');
  const { db, sql } = context;
  const [select, orderBy] = [{ id: true }, { id: 'desc' as const }];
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
    sql.query<{ count: number }>(COUNT_FAILED, [workspaceId, later(context.clock.now(), -DAY)]),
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
    counts: {
      open: count('open'),
      acknowledged: count('acknowledged'),
      activeBySeverity: { critical: count('critical'), warning: count('warning'), info: count('info') },
      pausedChannels,
      failedDeliveries: failed?.count ?? 0,
    },
  };
}
