import { z } from 'zod';
import type { Saved } from '@/lib/access/schema';
import { instantSchema, nameSchema, secondsSchema, textSchema } from '@/lib/platform/schema-parts';
import { type Filter, filterSchema } from './filter-schema';

const labelNames = z.array(textSchema(200).min(1, 'Required')).max(20);

/** With a window in its filter, a silence recurs: it holds in that window between its start and its end. */
export const silenceSchema = z.strictObject({
  name: nameSchema,
  filter: filterSchema.default({}),
  /** Now, by default. */
  startsAt: instantSchema.optional(),
  /** Only a recurring silence may have no end. */
  endsAt: instantSchema.nullable().default(null),
});

export interface SilenceSettings {
  name: string;
  filter: Filter;
  startsAt: string;
  endsAt: string | null;
}

export type SilenceView = Saved<SilenceSettings>;

export interface Silence {
  id: string;
  name: string;
  filter: Filter;
  startsAt: Date;
  endsAt: Date | null;
}

/** What a silence's filter matches, leaving its times aside. */
export interface SilencePreview {
  /** Running incidents: the count, and the newest 20. */
  incidentCount: number;
  incidents: { id: string; number: number; title: string; severity: string }[];
  /** Among the newest `eventsSearched` events. */
  eventCount: number;
  eventsSearched: number;
  /** The next few times when it would hold. */
  periods: { start: string; end: string | null }[];
}

/** While an incident that passes `parent` runs, those that pass `dependants` and share `sameLabels` with it are muted. */
export const inhibitionSchema = z.strictObject({
  name: nameSchema,
  parent: filterSchema,
  dependants: filterSchema,
  sameLabels: labelNames.default([]),
});

export type InhibitionSettings = z.output<typeof inhibitionSchema>;
export type Inhibition = InhibitionSettings & { id: string };

/** Alerts that pass `filter` and agree on `labels` become one incident, announced after `waitSeconds`. */
export const groupingRuleSchema = z.strictObject({
  name: nameSchema,
  filter: filterSchema.default({}),
  labels: labelNames.default([]),
  waitSeconds: secondsSchema(0, 3600).default(0),
});

export type GroupingRuleSettings = z.output<typeof groupingRuleSchema>;
export type GroupingRule = GroupingRuleSettings & { id: string };

export const noiseSettingsSchema = z.strictObject({
  /** A repeat reminds people once this long has passed since they were last told. Null: never. */
  remindAfterSeconds: secondsSchema(60, 30 * 86_400)
    .nullable()
    .default(86_400),
  /** An alert flaps when it fires for the `firings`th time within `withinSeconds`. Null: never. */
  flapping: z
    .strictObject({
      firings: z.int().min(2, 'At least 2').max(50, 'At most 50'),
      withinSeconds: secondsSchema(10, 86_400),
    })
    .nullable()
    .default({ firings: 4, withinSeconds: 600 }),
  /** Globs. Events of these types are stored and tell nobody. */
  disabledTypes: z.array(textSchema(200).min(1, 'Required')).max(100).default([]),
});

export type NoiseSettings = z.output<typeof noiseSettingsSchema>;
