import type { Skip } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import { rowSet } from '@/lib/platform/db/row-set';
import type { IncidentStatus, TimelineType } from './schema';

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
