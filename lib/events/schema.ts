import { z } from 'zod';
import { pageQuerySchema } from '@/lib/platform/paging';
import { choiceListSchema, choiceSchema, idSchema, textSchema } from '@/lib/platform/schema-parts';
import { SEVERITIES, type Severity } from './severity';

export const EVENT_STATUSES = ['firing', 'acknowledged', 'resolved'] as const;
export type EventStatus = (typeof EVENT_STATUSES)[number];

/** Senders often pass a number or a flag where text is meant. */
const looseText = z.union([z.string(), z.number().transform(String), z.boolean().transform(String)], {
  error: 'Must be text',
});

function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodType<z.output<Schema> | undefined, z.input<Schema> | null | undefined> {
  const blankAsAbsent = (value: unknown): unknown => (value === null || value === '' ? undefined : value);
  return z.preprocess(blankAsAbsent, schema.optional()) as z.ZodType<
    z.output<Schema> | undefined,
    z.input<Schema> | null | undefined
  >;
}

const findingInputSchema = z.object({
  title: looseText,
  severity: optional(choiceSchema(SEVERITIES)),
  location: optional(looseText),
  snippet: optional(looseText),
  url: optional(looseText),
});

/** An event as senders write it. Lengths are not checked here: `normaliseEvent` shortens instead. */
export const eventInputSchema = z
  .object(
    {
      title: optional(looseText),
      body: optional(looseText),
      type: optional(looseText),
      severity: optional(choiceSchema(SEVERITIES)),
      status: optional(choiceSchema(EVENT_STATUSES)),
      dedupKey: optional(looseText),
      groupKey: optional(looseText),
      labels: optional(z.record(z.string(), looseText.nullable())),
      fields: optional(z.array(z.object({ label: looseText, value: optional(looseText) }))),
      url: optional(looseText),
      findings: optional(z.array(findingInputSchema)),
      findingCount: optional(z.int().min(0)),
      reportUrl: optional(looseText),
    },
    { error: 'An event must be a JSON object' },
  )
  .partial()
  .superRefine(({ title, status, dedupKey }, context) => {
    const refersToAlert = status === 'acknowledged' || status === 'resolved';
    if (refersToAlert && !dedupKey?.trim()) {
      context.addIssue({ code: 'custom', path: ['dedupKey'], message: `Required when status is ${status}` });
    }
    if (!refersToAlert && !title?.trim())
      context.addIssue({ code: 'custom', path: ['title'], message: 'Required' });
  });

export type EventInput = z.input<typeof eventInputSchema>;

export interface Field {
  label: string;
  value: string;
}

export interface Finding {
  title: string;
  severity?: Severity;
  location?: string;
  /** May hold a leaked secret, so it is shown only where a channel asks for it. */
  snippet?: string;
  url?: string;
}

export interface Findings {
  /** May exceed the number of items. */
  total: number;
  items: Finding[];
  reportUrl: string | null;
}

/** What a message is made from. Every `url` in it is http or https. */
export interface EventContent {
  type: string;
  title: string;
  body: string | null;
  severity: Severity;
  labels: Record<string, string>;
  fields: Field[];
  url: string | null;
  findings: Findings | null;
}

export interface NormalEvent extends EventContent {
  /** Null for a notice. */
  status: EventStatus | null;
  dedupKey: string | null;
  groupKey: string | null;
  /** What was cut on the way in, in words. */
  shortened: string[] | null;
}

export const EVENT_OUTCOMES = [
  'routed',
  'unrouted',
  'muted',
  'direct',
  'opened',
  'grouped',
  'raised',
  'deduplicated',
  'reminded',
  'flapping',
  'acknowledged',
  'resolved',
  'unmatched',
] as const;
export type EventOutcome = (typeof EVENT_OUTCOMES)[number];

export const OUTCOME_EXPLANATIONS: Record<EventOutcome, string> = {
  routed: 'A notice, sent to the channels whose filters it passed.',
  unrouted: 'A notice that passed no channel’s filter.',
  muted: 'A notice that a silence or a switched-off type kept quiet.',
  direct: 'Addressed to particular channels, past their filters.',
  opened: 'It opened an incident.',
  grouped: 'It joined the open incident with the same group key.',
  raised: 'It raised the severity of an alert that was already firing.',
  deduplicated: 'It repeated what was already known, so nobody was told again.',
  reminded: 'It repeated an alert that had been quiet for long, so people were reminded.',
  flapping: 'Its alert is flapping, so the incident stays as it is until that stops.',
  acknowledged: 'It acknowledged the alert’s incident.',
  resolved: 'It resolved the alert.',
  unmatched: 'No firing alert has this key, so nothing changed.',
};

/** A channel, person, schedule or policy that was passed over, and why. */
export interface Skip {
  channelId: string | null;
  name: string;
  reason: string;
}

export interface StoredEvent extends NormalEvent {
  id: string;
  workspaceId: string;
  traceId: string;
  receivedAt: Date;
  source: string;
  outcome: EventOutcome;
  skipped: Skip[] | null;
  incidentId: string | null;
}

export interface EventView extends Omit<StoredEvent, 'workspaceId' | 'receivedAt' | 'skipped' | 'shortened'> {
  receivedAt: string;
  skipped: Skip[];
  shortened: string[];
}

export const eventQuerySchema = pageQuerySchema.extend({
  incidentId: idSchema.optional(),
  outcome: choiceListSchema(EVENT_OUTCOMES).optional(),
  severity: choiceListSchema(SEVERITIES).optional(),
  /** Part of a title, or a whole trace id or deduplication key. */
  q: textSchema(512).optional(),
});
