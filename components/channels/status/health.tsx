import { CircleCheck, CircleDashed, CircleOff, CirclePause, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '@/components/common/badges';
import { UsageMeter } from '@/components/previews/usage-meter';
import type { ChannelHealth, ChannelView, HealthStatus } from '@/lib/channels/schema';
import { plural } from '@/lib/platform/text';

const HEALTH_LOOKS: Record<HealthStatus, StateLook> = {
  untried: { tone: 'neutral', icon: CircleDashed, label: 'Untried' },
  healthy: { tone: 'success', icon: CircleCheck, label: 'Healthy' },
  failing: { tone: 'warning', icon: TriangleAlert, label: 'Failing' },
  paused: { tone: 'critical', icon: CirclePause, label: 'Paused' },
  disabled: { tone: 'neutral', icon: CircleOff, label: 'Off' },
};

export function HealthBadge({ status }: { status: HealthStatus }): ReactNode {
  return <StateBadge {...HEALTH_LOOKS[status]} />;
}

export function describeBacklog({ waitingCount, heldCount }: ChannelHealth): string {
  const counts = [
    waitingCount > 0 && `${waitingCount.toLocaleString('en')} waiting`,
    heldCount > 0 && `${heldCount.toLocaleString('en')} held`,
  ];
  return counts.filter(Boolean).join(', ');
}

/** What a billed channel has used in this calendar month. */
export function MonthlyUsage({ usage }: Pick<ChannelView, 'usage'>): ReactNode {
  if (!usage) return null;
  const { units, allowance } = usage;
  if (allowance !== null) return <UsageMeter used={units} limit={allowance} unit="this month" />;
  return <span className="text-xs text-muted-foreground">{plural(units, 'billed unit')} this month</span>;
}
