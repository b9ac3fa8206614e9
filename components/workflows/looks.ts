import {
  Ban,
  CircleCheck,
  CircleDashed,
  CirclePlay,
  CircleX,
  Clock,
  FlaskConical,
  Hand,
  Hourglass,
  RefreshCw,
  SkipForward,
} from 'lucide-react';
import type { StateLook } from '@/components/common/badges';
import { SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import type { StartOccasion } from '@/lib/routing/workflow-listeners';
import type { RunStatus, RunTrigger, Step, StepStatus } from '@/lib/workflows/schema';
import { stepType } from '@/lib/workflows/steps/registry';
import { stepFormOf } from './steps/registry';

export const RUN_LOOKS: Record<RunStatus, StateLook> = {
  running: { tone: 'info', icon: CirclePlay, label: 'Running' },
  blocked: { tone: 'warning', icon: Hand, label: 'Blocked' },
  succeeded: { tone: 'success', icon: CircleCheck, label: 'Succeeded' },
  failed: { tone: 'critical', icon: CircleX, label: 'Failed' },
  cancelled: { tone: 'neutral', icon: Ban, label: 'Cancelled' },
};

export const STEP_LOOKS: Record<StepStatus, StateLook> = {
  ...RUN_LOOKS,
  pending: { tone: 'neutral', icon: CircleDashed, label: 'Pending' },
  queued: { tone: 'neutral', icon: Clock, label: 'Queued' },
  waiting: { tone: 'info', icon: Hourglass, label: 'Waiting' },
  retrying: { tone: 'warning', icon: RefreshCw, label: 'Retrying' },
  skipped: { tone: 'neutral', icon: SkipForward, label: 'Skipped' },
};

export const DRY_RUN_LOOK: StateLook = { tone: 'neutral', icon: FlaskConical, label: 'Dry run' };

export const TRIGGER_LOOKS: Record<RunTrigger, { label: string }> = {
  event: { label: 'Event' },
  timetable: { label: 'Timetable' },
  api: { label: 'API' },
  button: { label: 'Button' },
  'interface-table': { label: 'Interface table' },
};

export const OCCASION_LOOKS: Record<StartOccasion, { label: string }> = {
  opened: { label: 'An incident opens' },
  grouped: { label: 'An alert joins one' },
  raised: { label: 'Its severity rises' },
  acknowledged: { label: 'It is acknowledged' },
  resolved: { label: 'It is resolved' },
  notice: { label: 'A notice comes in' },
};

export function typeLook(type: string): StateLook {
  return { tone: 'neutral', icon: stepFormOf(type).icon, label: stepType(type)?.label ?? type };
}

export function titleOf({ id, name }: Pick<Step, 'id' | 'name'>): string {
  return name || id;
}

/** Most steps take well under a second. */
export function describeElapsed(milliseconds: number): string {
  return milliseconds < SECOND ? `${Math.max(0, milliseconds)} ms` : describeDuration(milliseconds);
}
