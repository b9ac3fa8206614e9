import { z } from 'zod';
import { DAY } from '@/lib/platform/clock';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceSchema,
  idSchema,
  instantSchema,
  nameSchema,
  savedFields,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { timeZoneSchema, weeklyHoursSchema } from '@/lib/platform/weekly-hours';

export const ROTATION_UNITS = ['hour', 'day', 'week', 'month'] as const;
export const MOST_LAYERS = 12;
export const MOST_RESTRICTIONS = 14;
/** In place of the name in a past shift. */
export const DELETED_RECIPIENT = 'A deleted recipient';
export const LONGEST_RANGE_DAYS = 366;

const exactLocalTime = z.iso.datetime({ local: true, precision: -1 });

function tidyTime(text: string): string {
  return text
    .toUpperCase()
    .replace(/^(\d{4}-\d\d-\d\d)$/, '$1T00:00')
    .replace(/[T ]+(\d\d?):/, (_, hour: string) => `T${hour.padStart(2, '0')}:`)
    .replace(/(T\d\d:\d\d):00(\.0+)?$/, '$1')
    .replace(/(T\d\d:\d\d)(?=[Z+-])/, '$1:00');
}

const timeText = z.string().trim().max(40, { abort: true }).overwrite(tidyTime);
const isInOurEra = (text: string): boolean => text >= '1980' && text < '3000';

export function isLocalTime(text: string): boolean {
  return isInOurEra(text) && !/Z$|[+-]\d\d:\d\d$/.test(text) && exactLocalTime.safeParse(text).success;
}

const localTimeSchema = timeText
  .refine(isLocalTime, 'Must be a date and time without a zone, from 1980 on, such as 2027-03-09T09:00')
  .meta({ description: 'In the schedule’s time zone.', examples: ['2027-03-09T09:00'] });

const localTimeOrInstantSchema = timeText
  .refine(
    (text) => isLocalTime(text) || (isInOurEra(text) && instantSchema.safeParse(text).success),
    'Must be a date and time from 1980 on, such as 2027-02-10T18:00 or 2027-02-10T12:30:00Z',
  )
  .meta({ description: 'Without a zone, in the schedule’s.', examples: ['2027-02-10T18:00'] });

export const layerSchema = z
  .strictObject({
    name: textSchema(100).default(''),
    recipientIds: z
      .array(idSchema)
      .min(1, 'Choose at least one recipient')
      .max(100)
      .describe('In the order of their turns. Someone may be listed more than once.'),
    start: localTimeSchema,
    end: localTimeSchema.nullable().default(null),
    every: z.int('Must be a whole number').min(1, 'At least 1').max(1000, 'At most 1,000').default(1),
    unit: choiceSchema(ROTATION_UNITS),
    restrictions: z
      .array(weeklyHoursSchema)
      .max(MOST_RESTRICTIONS)
      .default([])
      .describe('The only hours that the layer covers. None means all of them.'),
  })
  .refine(({ start, end }) => end === null || end > start, {
    path: ['end'],
    error: 'Must be after the start',
  });

export const scheduleSchema = z.strictObject({
  name: nameSchema,
  timeZone: timeZoneSchema,
  layers: z
    .array(layerSchema)
    .max(MOST_LAYERS, `At most ${MOST_LAYERS} layers`)
    .describe('A later layer wins over an earlier one wherever it has someone.'),
  announceHandovers: z.boolean().default(true),
});

export const overrideSchema = z.strictObject({
  recipientId: idSchema,
  start: localTimeOrInstantSchema,
  end: localTimeOrInstantSchema,
});

export const overridesQuerySchema = pageQuerySchema.extend({
  from: instantSchema.optional(),
  to: instantSchema.optional(),
});

export const feedQuerySchema = z.object({ recipientId: idSchema.optional() });

export const onCallQuerySchema = z.strictObject({
  at: instantSchema.optional().describe('Now, by default.'),
});

export const shiftsQuerySchema = z.strictObject({
  from: instantSchema.optional(),
  to: instantSchema.optional(),
});

/** How far ahead a gap is warned of, and the length of a range that is given no end. */
export const COMING_WEEK_MS = 7 * DAY;

export type Layer = z.output<typeof layerSchema>;
export type ScheduleSettings = z.output<typeof scheduleSchema>;
export type OverrideInput = z.output<typeof overrideSchema>;

export const scheduleViewSchema = scheduleSchema.extend(savedFields).meta({ id: 'Schedule' });

const spanViewSchema = z.object({ start: timestampSchema, end: timestampSchema }).meta({ id: 'Span' });

export const overrideViewSchema = spanViewSchema
  .extend({ id: idSchema, recipientId: idSchema })
  .meta({ id: 'Override' });

const shiftViewSchema = spanViewSchema
  .extend({
    recipientId: idSchema,
    layerIndex: z.int().nullable().describe('Its place in `layers`, from 0. Null for an override.'),
    overrideId: idSchema.nullable(),
  })
  .meta({ id: 'Shift' });

export const shiftsViewSchema = z.object({
  from: timestampSchema,
  to: timestampSchema,
  shifts: z.array(shiftViewSchema),
  gaps: z.array(spanViewSchema),
});

export const onCallViewSchema = z
  .object({
    recipientIds: z.array(idSchema),
    until: timestampSchema.nullable().describe('Null when nothing changes for over a year.'),
    next: z
      .object({ recipientIds: z.array(idSchema), start: timestampSchema })
      .nullable()
      .describe('The next time that someone comes on call, which may be after a gap.'),
  })
  .meta({ id: 'OnCall' });

export const scheduleSummarySchema = onCallViewSchema
  .extend({
    id: idSchema,
    name: z.string(),
    timeZone: z.string(),
    gaps: z.array(spanViewSchema).describe('In the coming week.'),
  })
  .meta({ id: 'ScheduleSummary' });

export const feedViewSchema = z.object({ enabled: z.boolean() });
export const createdFeedSchema = feedViewSchema.extend({ url: z.url().describe('Shown this once.') });

export type ScheduleView = z.infer<typeof scheduleViewSchema>;
export type SpanView = z.infer<typeof spanViewSchema>;
export type OverrideView = z.infer<typeof overrideViewSchema>;
export type ShiftsView = z.infer<typeof shiftsViewSchema>;
export type OnCallView = z.infer<typeof onCallViewSchema>;
export type ScheduleSummary = z.infer<typeof scheduleSummarySchema>;
export type FeedView = z.infer<typeof feedViewSchema>;
export type CreatedFeed = z.infer<typeof createdFeedSchema>;
