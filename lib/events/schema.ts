import { z } from 'zod';
import { isRecord } from '@/lib/platform/json';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceListSchema,
  choiceSchema,
  idSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import type { Enclosures } from './enclosures';
import { SEVERITIES } from './severity';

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

/** zod lists every bad entry of a record, however many, so it is shown only the first of them. */
function fewFaults(labels: unknown): unknown {
  const isBad = (value: unknown): boolean => typeof value === 'object' && value !== null;
  if (!isRecord(labels) || !Object.values(labels).some(isBad)) return labels;
  return Object.fromEntries(
    Object.entries(labels)
      .filter(([, value]) => isBad(value))
      .slice(0, 100),
  );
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
      title: optional(looseText).describe('Required, unless `status` is `acknowledged` or `resolved`.'),
      body: optional(looseText),
      type: optional(looseText).describe('What filters match, such as `deploy.finished`.'),
      severity: optional(choiceSchema(SEVERITIES)).describe('By default `warning`, and `info` for a notice.'),
      status: optional(choiceSchema(EVENT_STATUSES)).describe(
        'With a status the event is about an alert. Without one it is a notice.',
      ),
      dedupKey: optional(looseText).describe('Names the alert. Required to acknowledge or resolve it.'),
      groupKey: optional(looseText).describe('Alerts with the same key share an incident.'),
      labels: optional(z.preprocess(fewFaults, z.record(z.string(), looseText.nullable()))),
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
  })
  .meta({
    id: 'EventInput',
    examples: [
      { title: 'Disk is 95% full on db-1', status: 'firing', severity: 'critical', dedupKey: 'disk/db-1' },
    ],
  });

export type EventInput = z.input<typeof eventInputSchema>;

const fieldSchema = z.object({
  label: z.string(),
  value: z.string(),
});

export type Field = z.infer<typeof fieldSchema>;

const findingSchema = z.object({
  title: z.string(),
  severity: z.enum(SEVERITIES).optional(),
  location: z.string().optional(),
  snippet: z
    .string()
    .optional()
    .describe('May hold a leaked secret, so it is shown only where a channel asks for it.'),
  url: z.string().optional(),
});

export type Finding = z.infer<typeof findingSchema>;

export const findingsSchema = z
  .object({
    total: z.int().describe('May exceed the number of items.'),
    items: z.array(findingSchema),
    reportUrl: z.string().nullable(),
  })
  .meta({ id: 'Findings' });

export type Findings = z.infer<typeof findingsSchema>;

/** What a message is made from. Every `url` in it is http or https. */
export const eventContentSchema = z.object({
  type: z.string(),
  title: z.string(),
  body: z.string().nullable(),
  severity: z.enum(SEVERITIES),
  labels: z.record(z.string(), z.string()),
  fields: z.array(fieldSchema),
  url: z.string().nullable(),
  findings: findingsSchema.nullable(),
});

export type EventContent = z.infer<typeof eventContentSchema>;

const normalEventSchema = eventContentSchema.extend({
  status: z.enum(EVENT_STATUSES).nullable().describe('Null for a notice.'),
  dedupKey: z.string().nullable(),
  groupKey: z.string().nullable(),
  shortened: z.array(z.string()).nullable().describe('What was cut on the way in, in words.'),
});

export type NormalEvent = z.infer<typeof normalEventSchema> & {
  /** The workflows whose runs led to it, none of which it may start. Not stored. */
  chain?: string[];
};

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

export const skipSchema = z
  .object({
    channelId: idSchema.nullable(),
    name: z.string(),
    reason: z.string(),
  })
  .meta({ id: 'Skip', description: 'A channel, person, schedule or policy that was passed over, and why.' });

export type Skip = z.infer<typeof skipSchema>;

export const eventViewSchema = normalEventSchema
  .extend({
    id: idSchema,
    traceId: z.string().describe('Follows the event to each delivery and attempt.'),
    receivedAt: timestampSchema,
    source: z.string().describe('`api`, `tocsin`, or the id of a source.'),
    sourceName: z.string().nullable().describe('Null once the source is deleted.'),
    outcome: z.enum(EVENT_OUTCOMES),
    skipped: z.array(skipSchema),
    shortened: normalEventSchema.shape.shortened.unwrap(),
    incidentId: idSchema.nullable(),
  })
  .meta({ id: 'Event' });

export type EventView = z.infer<typeof eventViewSchema>;

export interface StoredEvent
  extends NormalEvent, Pick<EventView, 'id' | 'traceId' | 'source' | 'outcome' | 'incidentId'> {
  workspaceId: string;
  receivedAt: Date;
  skipped: Skip[] | null;
  enclosures?: Enclosures;
}

export const eventQuerySchema = pageQuerySchema.extend({
  incidentId: idSchema.optional(),
  outcome: choiceListSchema(EVENT_OUTCOMES).optional(),
  severity: choiceListSchema(SEVERITIES).optional(),
  q: textSchema(512).optional().describe('Part of a title, or a whole trace id or deduplication key.'),
});
