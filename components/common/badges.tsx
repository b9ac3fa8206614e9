import {
  Archive,
  Ban,
  Check,
  CheckCheck,
  CircleCheck,
  CircleDot,
  CirclePause,
  CircleX,
  Clock,
  Eye,
  Flame,
  Info,
  type LucideIcon,
  OctagonAlert,
  RefreshCw,
  TriangleAlert,
  Undo2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { cn } from '@/components/ui/cn';
import type { DeliveryStatus, DeliveryView } from '@/lib/deliveries/schema';
import type { Severity } from '@/lib/events/severity';
import type { AlertView, IncidentStatus } from '@/lib/incidents/schema';

/** A state is always a colour, a shape and a word together. */
export interface StateLook {
  tone: 'neutral' | 'critical' | 'warning' | 'info' | 'success';
  icon: LucideIcon;
  label: string;
}

/** `quiet` drops the tint, for a second state in the same row. */
export function StateBadge({ tone, icon: Icon, label, quiet }: StateLook & { quiet?: boolean }): ReactNode {
  return (
    <Badge variant={tone} className={cn(quiet && 'bg-transparent px-0')}>
      <Icon />
      {label}
    </Badge>
  );
}

/** The options of a `ChoiceFilter`, in the same words as the badges. */
export function optionsOf<State extends string>(
  looks: Record<State, { label: string }>,
): { value: State; label: string }[] {
  return (Object.keys(looks) as State[]).map((value) => ({ value, label: looks[value].label }));
}

export const SEVERITY_LOOKS: Record<Severity, StateLook> = {
  critical: { tone: 'critical', icon: OctagonAlert, label: 'Critical' },
  warning: { tone: 'warning', icon: TriangleAlert, label: 'Warning' },
  info: { tone: 'info', icon: Info, label: 'Info' },
};

export function SeverityBadge({ severity }: { severity: Severity }): ReactNode {
  return <StateBadge {...SEVERITY_LOOKS[severity]} quiet />;
}

export const INCIDENT_LOOKS: Record<IncidentStatus, StateLook> = {
  open: { tone: 'critical', icon: CircleDot, label: 'Open' },
  acknowledged: { tone: 'info', icon: Eye, label: 'Acknowledged' },
  resolved: { tone: 'success', icon: CircleCheck, label: 'Resolved' },
  closed: { tone: 'neutral', icon: Archive, label: 'Closed' },
};

export function IncidentStatusBadge({ status }: { status: IncidentStatus }): ReactNode {
  return <StateBadge {...INCIDENT_LOOKS[status]} />;
}

export const ALERT_LOOKS: Record<AlertView['status'], StateLook> = {
  firing: { tone: 'critical', icon: Flame, label: 'Firing' },
  resolved: INCIDENT_LOOKS.resolved,
};

export const DELIVERY_LOOKS: Record<DeliveryStatus, StateLook> = {
  pending: { tone: 'neutral', icon: Clock, label: 'Pending' },
  retrying: { tone: 'warning', icon: RefreshCw, label: 'Retrying' },
  held: { tone: 'warning', icon: CirclePause, label: 'Held' },
  delivered: { tone: 'success', icon: CheckCheck, label: 'Delivered' },
  failed: { tone: 'critical', icon: CircleX, label: 'Failed' },
  suppressed: { tone: 'neutral', icon: Ban, label: 'Suppressed' },
};

const ACCEPTED: StateLook = { tone: 'success', icon: Check, label: 'Accepted' };
const WITHDRAWN: StateLook = { tone: 'neutral', icon: Undo2, label: 'Withdrawn' };

/** A page that was no longer needed, as after an acknowledgement. Nothing went wrong with it. */
export function isWithdrawn({ status, diagnosis }: Pick<DeliveryView, 'status' | 'diagnosis'>): boolean {
  return status === 'suppressed' && diagnosis?.code === 'withdrawn';
}

/** A service that only took the message has not said that anyone can see it. */
export function DeliveryStatusBadge({
  status,
  receipt,
  diagnosis,
}: Pick<DeliveryView, 'status' | 'diagnosis'> & Partial<Pick<DeliveryView, 'receipt'>>): ReactNode {
  if (isWithdrawn({ status, diagnosis })) return <StateBadge {...WITHDRAWN} />;
  return (
    <StateBadge {...(status === 'delivered' && receipt === 'accepted' ? ACCEPTED : DELIVERY_LOOKS[status])} />
  );
}
