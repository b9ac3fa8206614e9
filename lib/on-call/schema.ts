import { z } from 'zod';
import type { Saved } from '@/lib/access/schema';
import { DAY } from '@/lib/platform/clock';
import { pageQuerySchema } from '@/lib/platform/paging';
import { choiceSchema, idSchema, instantSchema, nameSchema, textSchema } from '@/lib/platform/schema-parts';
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

const timeText = z.string().trim().max(40).overwrite(tidyTime);
const isInOurEra = (text: string): boolean => text >= '1980' && text < '3000';

export function isLocalTime(text: string): boolean {
  return isInOurEra(text) && !/Z$|[+-]\d\d:\d\d$/.test(text) && exactLocalTime.safeParse(text).success;
}

const localTimeSchema = timeText.refine(
  isLocalTime,
  'Must be a date and time without a zone, from 1980 on, such as 2027-03-09T09:00',
);

const localTimeOrInstantSchema = timeText.refine(
  (text) => isLocalTime(text) || (isInOurEra(text) && instantSchema.safeParse(text).success),
  'Must be a date and time from 1980 on, such as 2027-02-10T18:00 or 2027-02-10T12:30:00Z',
);

export const layerSchema = z
  .strictObject({
    name: textSchema(100).default(''),
    /** In the order of their turns. Someone may be listed more than once. */
    recipientIds: z.array(idSchema).min(1, 'Choose at least one recipient').max(100),
    start: localTimeSchema,
    end: localTimeSchema.nullable().default(null),
    every: z.int('Must be a whole number').min(1, 'At least 1').max(1000, 'At most 1,000').default(1),
    unit: choiceSchema(ROTATION_UNITS),
    /** The only hours that the layer covers. None means all of them. */
    restrictions: z.array(weeklyHoursSchema).max(MOST_RESTRICTIONS).default([]),
  })
  .refine(({ start, end }) => end === null || end > start, {
    path: ['end'],
    error: 'Must be after the start',
  });

export const scheduleSchema = z.strictObject({
  name: nameSchema,
  timeZone: timeZoneSchema,
  /** A later layer wins over an earlier one wherever it has someone. */
  layers: z.array(layerSchema).max(MOST_LAYERS, `At most ${MOST_LAYERS} layers`),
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

export const onCallQuerySchema = z.strictObject({ at: instantSchema.optional() });

export const shiftsQuerySchema = z.strictObject({
  from: instantSchema.optional(),
  to: instantSchema.optional(),
});

/** How far ahead a gap is warned of, and the length of a range that is given no end. */
export const COMING_WEEK_MS = 7 * DAY;

export type RotationUnit = (typeof ROTATION_UNITS)[number];
export type Layer = z.output<typeof layerSchema>;
export type ScheduleSettings = z.output<typeof scheduleSchema>;
export type OverrideInput = z.output<typeof overrideSchema>;
export type ScheduleView = Saved<ScheduleSettings>;

export interface SpanView {
  start: string;
  end: string;
}

export interface OverrideView extends SpanView {
  id: string;
  recipientId: string;
}

export interface ShiftView extends SpanView {
  recipientId: string;
  /** Its place in `layers`, from 0. Null for an override. */
  layerIndex: number | null;
  overrideId: string | null;
}

export interface ShiftsView {
  from: string;
  to: string;
  shifts: ShiftView[];
  gaps: SpanView[];
}

export interface OnCallView {
  recipientIds: string[];
  /** Null when nothing changes for over a year. */
  until: string | null;
  /** The next time that someone comes on call, which may be after a gap. */
  next: { recipientIds: string[]; start: string } | null;
}

export interface ScheduleSummary extends OnCallView {
  id: string;
  name: string;
  timeZone: string;
  /** In the coming week. */
  gaps: SpanView[];
}

export interface FeedView {
  enabled: boolean;
}

export interface CreatedFeed extends FeedView {
  /** Shown this once. */
  url: string;
}
