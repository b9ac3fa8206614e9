import {
  CircleCheck,
  CircleDashed,
  CircleX,
  Clock,
  Hourglass,
  PowerOff,
  RefreshCw,
  TriangleAlert,
  Undo2,
} from 'lucide-react';
import type { StateLook } from '@/components/common/badges';
import type { Operation } from '@/lib/data-sources/schema';
import type { InterfaceStatus, RowState } from '@/lib/interface-table/schema';

export const BACK = { href: '/data-sources', label: 'Data sources' };

export const INTERFACE_LOOKS: Record<InterfaceStatus['status'], StateLook> = {
  off: { tone: 'neutral', icon: PowerOff, label: 'Off' },
  starting: { tone: 'info', icon: Hourglass, label: 'Starting' },
  polling: { tone: 'success', icon: CircleCheck, label: 'Polling' },
  failing: { tone: 'critical', icon: TriangleAlert, label: 'Failing' },
};

export const ROW_LOOKS: Record<RowState, StateLook> = {
  A: { tone: 'neutral', icon: CircleDashed, label: 'New' },
  D: { tone: 'neutral', icon: Clock, label: 'Taken' },
  E: { tone: 'warning', icon: RefreshCw, label: 'Retrying' },
  C: { tone: 'success', icon: CircleCheck, label: 'Done' },
  F: { tone: 'critical', icon: CircleX, label: 'Failed' },
  X: { tone: 'neutral', icon: Undo2, label: 'Withdrawn' },
};

export const OPERATION_LABELS: Record<Operation, string> = {
  email: 'Send email',
  slack: 'Send to Slack',
  task: 'Start workflows',
};
