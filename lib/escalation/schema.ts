import { z } from 'zod';
import { type EventOutcome, eventInputSchema, type Skip } from '@/lib/events/schema';
import { idSchema, instantSchema } from '@/lib/platform/schema-parts';

export const explainSchema = z
  .strictObject({
    event: eventInputSchema.optional(),
    /** A stored event, taken as if it were new. */
    eventId: idSchema.optional(),
    /** Now, by default. */
    at: instantSchema.optional(),
  })
  .refine(({ event, eventId }) => !event !== !eventId, 'Give either event or eventId');

export interface ForeseenMessage {
  at: string;
  type: string;
  channelId: string | null;
  channelName: string;
  channelKind: string;
  recipientId: string | null;
  recipientName: string | null;
  address: string | null;
  /** Why it waits, or a warning that its channel is paused. */
  note: string | null;
}

/** One thing that would happen, worded as the incident's timeline would word it. */
export interface Stage {
  at: string;
  summary: string;
  messages: ForeseenMessage[];
  skipped: Skip[];
}

/** What would happen if nobody acknowledged. */
export interface Explanation {
  at: string;
  outcome: EventOutcome;
  reachesAnyone: boolean;
  stages: Stage[];
}

/** What a running incident's timers will do from now, unless someone acts. */
export interface Outlook {
  stages: Stage[];
}

export interface ReadinessIssue {
  kind: 'schedule-gap' | 'unreachable-recipient' | 'unusable-channel' | 'critical-unrouted';
  summary: string;
  fix: string;
  /** The console page where it is mended. */
  path: string;
}

export interface Readiness {
  /** The end of the time that was looked at: 24 hours from now. */
  until: string;
  issues: ReadinessIssue[];
}
