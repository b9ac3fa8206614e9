import type { Skip } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import { rowSet } from '@/lib/platform/db/row-set';
import type { Mute } from '@/lib/routing/mute';
import type { PolicySettings } from '@/lib/routing/policy-schema';
import type { IncidentStatus, TimelineType } from './schema';

/** An incident's own copy of its policy, and how far that has got. */
export interface Escalation extends Pick<
  PolicySettings,
  'steps' | 'repeat' | 'acknowledgementTimeoutSeconds'
> {
  policyId: string;
  policyName: string;
  /** The next step to run, and the round that it is in, both from 0. */
  step: number;
  round: number;
  /** Whether any step has had someone to page. */
  paged: boolean;
  /** No step had, so the policy is tried again quietly until one has. */
  retrying?: boolean;
}

/** The Prisma schema says what each of the times means. */
export interface IncidentRecord {
  id: string;
  workspaceId: string;
  number: number;
  source: string;
  groupKey: string | null;
  eventId: string;
  title: string;
  severity: Severity;
  status: IncidentStatus;
  alertCount: number;
  firingCount: number;
  openedAt: Date;
  acknowledgedAt: Date | null;
  acknowledgedBy: string | null;
  resolvedAt: Date | null;
  resolvedBy: string | null;
  closedAt: Date | null;
  assignee: string | null;
  toldAt: Date | null;
  mute: Mute | null;
  announceAt: Date | null;
  escalation: Escalation | null;
  escalateAt: Date | null;
  reopenAt: Date | null;
  dueAt: Date | null;
}

export const INCIDENT_ROWS = rowSet<IncidentRecord>('incidents', {
  id: 'uuid',
  workspaceId: 'uuid',
  number: 'int',
  source: 'text',
  groupKey: 'text',
  eventId: 'uuid',
  title: 'text',
  severity: 'severity',
  status: 'incident_status',
  alertCount: 'int',
  firingCount: 'int',
  openedAt: 'timestamptz',
  acknowledgedAt: 'timestamptz',
  acknowledgedBy: 'text',
  resolvedAt: 'timestamptz',
  resolvedBy: 'text',
  closedAt: 'timestamptz',
  assignee: 'text',
  toldAt: 'timestamptz',
  mute: 'jsonb',
  announceAt: 'timestamptz',
  escalation: 'jsonb',
  escalateAt: 'timestamptz',
  reopenAt: 'timestamptz',
  dueAt: 'timestamptz',
});

export interface AlertRecord {
  id: string;
  workspaceId: string;
  incidentId: string;
  source: string;
  dedupKey: string;
  title: string;
  severity: Severity;
  eventCount: number;
  firedAt: Date;
  lastSeenAt: Date;
  flappingUntil: Date | null;
  settleAt: Date | null;
  expiresAt: Date | null;
  resolvedAt: Date | null;
}

export const ALERT_ROWS = rowSet<AlertRecord>('alerts', {
  id: 'uuid',
  workspaceId: 'uuid',
  incidentId: 'uuid',
  source: 'text',
  dedupKey: 'text',
  title: 'text',
  severity: 'severity',
  eventCount: 'int',
  firedAt: 'timestamptz',
  lastSeenAt: 'timestamptz',
  flappingUntil: 'timestamptz',
  settleAt: 'timestamptz',
  expiresAt: 'timestamptz',
  resolvedAt: 'timestamptz',
});

export interface TimelineRecord {
  id: string;
  workspaceId: string;
  incidentId: string;
  at: Date;
  type: TimelineType;
  actorName: string | null;
  summary: string;
  skipped: Skip[] | null;
}

export const TIMELINE_ROWS = rowSet<TimelineRecord>('timeline_entries', {
  id: 'uuid',
  workspaceId: 'uuid',
  incidentId: 'uuid',
  at: 'timestamptz',
  type: 'text',
  actorName: 'text',
  summary: 'text',
  skipped: 'jsonb',
});
