import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';
import {
  idSchema,
  instantSchema,
  nameSchema,
  savedFields,
  secondsSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { type Filter, filterSchema } from './filter-schema';

const labelNames = z.array(textSchema(200).min(1, 'Required')).max(20);

export const silenceSchema = z.strictObject({
  name: nameSchema,
  filter: filterSchema
    .default({})
    .describe('With a window, the silence recurs: it holds in that window between its start and its end.'),
  startsAt: instantSchema.optional().describe('Now, by default.'),
  endsAt: instantSchema.nullable().default(null).describe('Only a recurring silence may have no end.'),
});

export const silenceViewSchema = silenceSchema
  .extend({ ...savedFields, startsAt: timestampSchema, endsAt: timestampSchema.nullable() })
  .meta({ id: 'Silence' });

export type SilenceView = z.infer<typeof silenceViewSchema>;
export type SilenceSettings = Omit<SilenceView, keyof typeof savedFields>;

export interface Silence {
  id: string;
  name: string;
  filter: Filter;
  startsAt: Date;
  endsAt: Date | null;
}

export const silenceDraftSchema = silenceSchema.extend({ name: nameSchema.optional().catch(undefined) });

export const silencePreviewSchema = z.object({
  incidentCount: z.int().describe('Running incidents that the filter matches, leaving its times aside.'),
  incidents: z
    .array(z.object({ id: idSchema, number: z.int(), title: z.string(), severity: z.enum(SEVERITIES) }))
    .describe('The newest 20 of them.'),
  eventCount: z.int().describe('Matches among the newest `eventsSearched` events.'),
  eventsSearched: z.int(),
  periods: z
    .array(z.object({ start: timestampSchema, end: timestampSchema.nullable() }))
    .describe('The next few times when it would hold.'),
});

export type SilencePreview = z.infer<typeof silencePreviewSchema>;

export const inhibitionSchema = z.strictObject({
  name: nameSchema,
  parent: filterSchema.describe('While an incident that passes this runs, its dependants are muted.'),
  dependants: filterSchema,
  sameLabels: labelNames.default([]).describe('Labels that a dependant must share with the parent.'),
});

export const inhibitionViewSchema = inhibitionSchema.extend(savedFields).meta({ id: 'Inhibition' });

export type InhibitionSettings = z.output<typeof inhibitionSchema>;
export type Inhibition = InhibitionSettings & { id: string };

export const groupingRuleSchema = z.strictObject({
  name: nameSchema,
  filter: filterSchema.default({}),
  labels: labelNames
    .default([])
    .describe('Alerts that pass the filter and agree on these become one incident.'),
  waitSeconds: secondsSchema(0, 3600)
    .default(0)
    .describe('How long the incident gathers alerts before it is announced.'),
});

export const groupingRuleViewSchema = groupingRuleSchema.extend(savedFields).meta({ id: 'GroupingRule' });

export type GroupingRuleSettings = z.output<typeof groupingRuleSchema>;
export type GroupingRule = GroupingRuleSettings & { id: string };

export const noiseSettingsSchema = z
  .strictObject({
    remindAfterSeconds: secondsSchema(60, 30 * 86_400)
      .nullable()
      .default(86_400)
      .describe('A repeat reminds people once this long has passed since they were last told. Null: never.'),
    flapping: z
      .strictObject({
        firings: z.int().min(2, 'At least 2').max(50, 'At most 50'),
        withinSeconds: secondsSchema(10, 86_400),
      })
      .nullable()
      .default({ firings: 4, withinSeconds: 600 })
      .describe('An alert flaps when it fires `firings` times within `withinSeconds`. Null: never.'),
    disabledTypes: z
      .array(textSchema(200).min(1, 'Required'))
      .max(100)
      .default([])
      .describe('Globs. Events of these types are stored and tell nobody.'),
  })
  .meta({ id: 'NoiseSettings' });

export type NoiseSettings = z.output<typeof noiseSettingsSchema>;
