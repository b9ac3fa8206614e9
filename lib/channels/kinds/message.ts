import { z } from 'zod';
import type { EventContent } from '@/lib/events/schema';
import { choiceSchema, textSchema } from '@/lib/platform/schema-parts';

/** An incident as it stood when a message about it was planned. */
export interface IncidentSnapshot {
  number: number;
  status: 'open' | 'acknowledged' | 'resolved' | 'closed';
  alertCount: number;
  firingCount: number;
  openedAt: string;
  /** Who acknowledged or resolved it, for a message that says so. */
  actorName?: string;
  /** Why this message is sent, for an update: "Severity rose to critical". */
  note?: string;
}

/**
 * One thing to say, before any kind has shaped it. `type` is the notice's own, or `incident.opened`,
 * `.updated`, `.escalated`, `.acknowledged` or `.resolved`.
 */
export interface Message extends EventContent {
  /** The delivery's id: the same on every retry, for providers that can deduplicate. */
  id: string;
  timestamp: string;
  traceId: string;
  incident: (IncidentSnapshot & { id: string; url: string }) | null;
}

export const DETAIL_LEVELS = ['auto', 'summary', 'detail'] as const;

/** How a channel words its cards, whatever its kind. */
export const cardOptionsSchema = z.strictObject({
  titleTemplate: textSchema(2000).default(''),
  bodyTemplate: textSchema(10_000).default(''),
  detail: choiceSchema(DETAIL_LEVELS).default('auto'),
  showSnippets: z.boolean().default(false),
});

export type CardOptions = z.output<typeof cardOptionsSchema>;
