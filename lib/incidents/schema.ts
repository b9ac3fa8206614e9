import { z } from 'zod';
import type { EventContent, Skip } from '@/lib/events/schema';
import { SEVERITIES, type Severity } from '@/lib/events/severity';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceListSchema,
  choiceSchema,
  idSchema,
  secondsSchema,
  textSchema,
} from '@/lib/platform/schema-parts';

/** In the order that an incident passes through them. */
export const INCIDENT_STATUSES = ['open', 'acknowledged', 'resolved', 'closed'] as const;
export type IncidentStatus = (typeof INCIDENT_STATUSES)[number];

export const INCIDENT_ACTIONS = ['acknowledge', 'resolve', 'close'] as const;
export type IncidentAction = (typeof INCIDENT_ACTIONS)[number];

export interface IncidentView {
  id: string;
  number: number;
  title: string;
  severity: Severity;
  status: IncidentStatus;
  source: string;
  groupKey: string | null;
  alertCount: number;
  firingCount: number;
  openedAt: string;
  acknowledgedAt: string | null;
  acknowledgedBy: string | null;
  resolvedAt: string | null;
  resolvedBy: string | null;
  closedAt: string | null;
  assignee: string | null;
  /** Why nobody is being told of it. */
  mutedReason: string | null;
  escalation: { policyId: string; policyName: string; nextStepAt: string | null } | null;
  /** When a snooze or an acknowledgement runs out. */
  reopensAt: string | null;
}

export interface AlertView {
  id: string;
  dedupKey: string;
  title: string;
  severity: Severity;
  status: 'firing' | 'resolved';
  eventCount: number;
  firedAt: string;
  lastSeenAt: string;
  resolvedAt: string | null;
}

export type TimelineType =
  | 'opened'
  | 'alert-added'
  | 'alert-resolved'
  | 'severity-raised'
  | 'flapping'
  | 'reminded'
  | 'held'
  | 'muted'
  | 'announced'
  | 'escalated'
  | 'step-skipped'
  | 'escalation-ended'
  | 'stopped'
  | 'acknowledged'
  | 'snoozed'
  | 'reopened'
  | 'reassigned'
  | 'note'
  | 'resolved'
  | 'closed';

export interface TimelineEntryView {
  id: string;
  at: string;
  type: TimelineType;
  actorName: string | null;
  summary: string;
  /** Who was left out of what this entry announced, and why. */
  skipped: Skip[];
}

export interface IncidentDetail extends IncidentView, Omit<EventContent, 'title' | 'severity'> {
  traceId: string;
  /** Firing ones first, 200 at most. */
  alerts: AlertView[];
  /** Oldest first: the opening and the newest 500 entries. */
  timeline: TimelineEntryView[];
}

export const incidentQuerySchema = pageQuerySchema.extend({
  /** An incident's number, as lists run in the order of those. */
  cursor: z.coerce
    .number()
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .optional(),
  status: choiceListSchema(INCIDENT_STATUSES).optional(),
  severity: choiceListSchema(SEVERITIES).optional(),
  /** Part of a title, or a number such as `#42`. */
  q: textSchema(512).optional(),
});

export const bulkActionSchema = z.strictObject({
  action: choiceSchema(INCIDENT_ACTIONS),
  ids: z.array(idSchema).min(1).max(1000),
});

export interface BulkActionResult {
  changed: number;
  /** Already at or past that state, or not found. */
  unchanged: number;
}

export const snoozeSchema = z.strictObject({
  seconds: secondsSchema(1, 7 * 86_400),
});

export const reassignSchema = z.strictObject({
  type: choiceSchema(['recipient', 'team', 'schedule', 'escalation-policy']),
  id: idSchema,
});

export const noteSchema = z.strictObject({ text: textSchema(4000).min(1, 'Required') });
