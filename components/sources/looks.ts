import {
  Ban,
  CircleCheck,
  CircleDashed,
  CircleMinus,
  CircleQuestionMark,
  Copy,
  Hourglass,
  PowerOff,
  TriangleAlert,
} from 'lucide-react';
import type { StateLook } from '@/components/common/badges';
import { plural } from '@/lib/platform/text';
import type { ReplayResult, RequestOutcome } from '@/lib/sources/request-schema';
import type { SourceHealth } from '@/lib/sources/schema';

export const HEALTH_LOOKS: Record<SourceHealth, StateLook> = {
  healthy: { tone: 'success', icon: CircleCheck, label: 'Healthy' },
  attention: { tone: 'warning', icon: TriangleAlert, label: 'Attention' },
  unused: { tone: 'neutral', icon: CircleDashed, label: 'Unused' },
  off: { tone: 'neutral', icon: PowerOff, label: 'Off' },
};

export const REQUEST_LOOKS: Record<RequestOutcome, StateLook> = {
  accepted: { tone: 'success', icon: CircleCheck, label: 'Accepted' },
  ignored: { tone: 'neutral', icon: CircleMinus, label: 'Ignored' },
  repeated: { tone: 'neutral', icon: Copy, label: 'Repeated' },
  unconfirmed: { tone: 'info', icon: Hourglass, label: 'Unconfirmed' },
  unreadable: { tone: 'warning', icon: CircleQuestionMark, label: 'Unreadable' },
  refused: { tone: 'critical', icon: Ban, label: 'Refused' },
};

export function describeReplay({ replayed, unreadable }: ReplayResult): string {
  const rest = unreadable > 0 ? `. ${plural(unreadable, 'request')} still cannot be read` : '';
  return `Replayed ${plural(replayed, 'request')}${rest}`;
}
