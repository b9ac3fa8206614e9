import {
  Activity,
  BellOff,
  ChevronsUp,
  CircleCheck,
  CircleDot,
  CircleQuestionMark,
  Copy,
  Eye,
  Layers,
  Repeat,
  Send,
  Split,
  VolumeX,
} from 'lucide-react';
import type { StateLook } from '@/components/common/badges';
import type { EventOutcome } from '@/lib/events/schema';

/** Only the outcomes that a sender is unlikely to have meant are coloured. */
export const OUTCOME_LOOKS: Record<EventOutcome, StateLook> = {
  opened: { tone: 'neutral', icon: CircleDot, label: 'Opened' },
  grouped: { tone: 'neutral', icon: Layers, label: 'Grouped' },
  raised: { tone: 'neutral', icon: ChevronsUp, label: 'Raised' },
  deduplicated: { tone: 'neutral', icon: Copy, label: 'Deduplicated' },
  reminded: { tone: 'neutral', icon: Repeat, label: 'Reminded' },
  flapping: { tone: 'neutral', icon: Activity, label: 'Flapping' },
  muted: { tone: 'neutral', icon: VolumeX, label: 'Muted' },
  acknowledged: { tone: 'neutral', icon: Eye, label: 'Acknowledged' },
  resolved: { tone: 'neutral', icon: CircleCheck, label: 'Resolved' },
  routed: { tone: 'neutral', icon: Split, label: 'Routed' },
  direct: { tone: 'neutral', icon: Send, label: 'Direct' },
  unrouted: { tone: 'warning', icon: BellOff, label: 'Unrouted' },
  unmatched: { tone: 'warning', icon: CircleQuestionMark, label: 'Unmatched' },
};
