import { Archive, CircleCheck, Eye, type LucideIcon } from 'lucide-react';
import { INCIDENT_STATUSES, type IncidentAction, type IncidentStatus } from '@/lib/incidents/schema';

interface ActionLook {
  label: string;
  icon: LucideIcon;
  key: string;
  leadsTo: IncidentStatus;
}

export const ACTION_LOOKS: Record<IncidentAction, ActionLook> = {
  acknowledge: { label: 'Acknowledge', icon: Eye, key: 'A', leadsTo: 'acknowledged' },
  resolve: { label: 'Resolve', icon: CircleCheck, key: 'R', leadsTo: 'resolved' },
  close: { label: 'Close', icon: Archive, key: 'C', leadsTo: 'closed' },
};

export function appliesTo(action: IncidentAction, status: IncidentStatus): boolean {
  return INCIDENT_STATUSES.indexOf(status) < INCIDENT_STATUSES.indexOf(ACTION_LOOKS[action].leadsTo);
}
