import { authorise, type Context } from '@/lib/access/context';
import { OWN_SOURCE } from '@/lib/events/store';
import { DAY, later } from '@/lib/platform/clock';
import type { Overview } from './schema';

export async function getOverview(context: Context): Promise<Overview> {
  const workspaceId = authorise(context, 'viewer');
  const { db } = context;
  const [select, orderBy] = [{ id: true }, { id: 'desc' as const }];
  const [channel, delivery, event, active, pausedChannels, failedDeliveries] = await Promise.all([
    db.channel.findFirst({ where: { workspaceId }, select }),
    db.delivery.findFirst({ where: { workspaceId, status: 'delivered' }, select, orderBy }),
    db.event.findFirst({ where: { workspaceId, source: { not: OWN_SOURCE } }, select, orderBy }),
    db.incident.groupBy({
      by: ['status', 'severity'],
      where: { workspaceId, status: { in: ['open', 'acknowledged'] } },
      _count: true,
    }),
    db.channelState.count({ where: { workspaceId, pausedAt: { not: null } } }),
    db.delivery.count({
      where: { workspaceId, status: 'failed', finishedAt: { gte: later(context.clock.now(), -DAY) } },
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
    counts: {
      open: count('open'),
      acknowledged: count('acknowledged'),
      activeBySeverity: { critical: count('critical'), warning: count('warning'), info: count('info') },
      pausedChannels,
      failedDeliveries,
    },
  };
}
