import { CircleDashed, Wifi, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '@/components/common/badges';
import type { LiveStatus } from './live-updates';

const LOOKS: Record<LiveStatus, StateLook> = {
  connecting: { tone: 'neutral', icon: CircleDashed, label: 'Connecting' },
  live: { tone: 'success', icon: Wifi, label: 'Live' },
  reconnecting: { tone: 'warning', icon: WifiOff, label: 'Reconnecting' },
};

export function LiveIndicator({ status }: { status: LiveStatus }): ReactNode {
  return (
    <span role="status" aria-label="Live updates" className="flex shrink-0">
      <StateBadge {...LOOKS[status]} quiet={status !== 'reconnecting'} />
    </span>
  );
}
