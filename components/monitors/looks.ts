import { CircleCheck, CircleDashed, CirclePause, CircleX, RefreshCw, TriangleAlert } from 'lucide-react';
import type { StateLook } from '@/components/common/badges';
import type { CheckOutcome, MonitorState, MonitorView } from '@/lib/monitors/schema';

export const STATE_LOOKS: Record<MonitorState, StateLook> = {
  failing: { tone: 'critical', icon: CircleX, label: 'Failing' },
  healthy: { tone: 'success', icon: CircleCheck, label: 'Healthy' },
  pending: { tone: 'neutral', icon: CircleDashed, label: 'Pending' },
  paused: { tone: 'neutral', icon: CirclePause, label: 'Paused' },
};

export const RESULT_LOOKS: Record<CheckOutcome['status'], StateLook> = {
  ok: { tone: 'success', icon: CircleCheck, label: 'Passed' },
  warning: { tone: 'warning', icon: TriangleAlert, label: 'Warning' },
  critical: { tone: 'critical', icon: CircleX, label: 'Failed' },
};

const CONFIRMING: StateLook = { tone: 'warning', icon: RefreshCw, label: 'Confirming' };

export function lookOf({ state, status, confirming }: MonitorView): StateLook {
  if (status === 'warning') return RESULT_LOOKS.warning;
  return confirming && state !== 'failing' ? CONFIRMING : STATE_LOOKS[state];
}

/** Rounded down, so that any downtime shows as less than 100 %. */
export function formatUptime(uptime: number | null): string {
  return uptime === null ? '–' : `${Math.floor(uptime * 10_000 + 1e-9) / 100}\u00a0%`;
}
