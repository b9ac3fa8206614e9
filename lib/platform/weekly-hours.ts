import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { choiceSchema } from './schema-parts';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

function canonicalZone(name: string): string | undefined {
  try {
    return /^[a-z]/i.test(name)
      ? Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name).timeZoneId
      : undefined;
  } catch {
    return undefined;
  }
}

export const timeZoneSchema = z
  .string()
  .trim()
  .max(100)
  .refine((name) => canonicalZone(name) !== undefined, 'Not an IANA time zone, such as Europe/Paris')
  .overwrite((name) => canonicalZone(name) ?? name);

export const timeOfDaySchema = z
  .string()
  .trim()
  .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, 'Must be a time such as 09:00')
  .overwrite((time) => (time === '24:00' ? '00:00' : time.padStart(5, '0')));

/** When `to` is not after `from`, the hours run overnight into the next day; `days` name the day they start. */
export const weeklyHoursSchema = z.strictObject({
  days: z
    .array(choiceSchema(WEEKDAYS))
    .min(1, 'Choose at least one day')
    .max(7)
    .default([...WEEKDAYS]),
  from: timeOfDaySchema,
  to: timeOfDaySchema,
});

export type WeeklyHours = z.output<typeof weeklyHoursSchema>;

/** In epoch milliseconds. It includes its start and excludes its end. */
export interface Span {
  start: number;
  end: number;
}

/** The stretches of these hours that touch `range`, in order, with those that meet joined. Not cut to the range. */
export function spansOf(hours: WeeklyHours[], timeZone: string, range: Span): Span[] {
  const dateAt = (time: number): Temporal.PlainDate =>
    Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(timeZone).toPlainDate();
  const instantOf = (date: Temporal.PlainDate, plainTime: string): number =>
    date.toZonedDateTime({ timeZone, plainTime }).epochMilliseconds;

  const spans: Span[] = [];
  const last = dateAt(range.end);
  for (
    let date = dateAt(range.start).subtract({ days: 1 });
    Temporal.PlainDate.compare(date, last) <= 0;
    date = date.add({ days: 1 })
  ) {
    for (const { days, from, to } of hours) {
      if (!days.includes(WEEKDAYS[date.dayOfWeek - 1] as Weekday)) continue;
      spans.push({
        start: instantOf(date, from),
        end: instantOf(to > from ? date : date.add({ days: 1 }), to),
      });
    }
  }
  const joined: Span[] = [];
  for (const span of spans.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start)) {
    const previous = joined.at(-1);
    if (previous && span.start <= previous.end) previous.end = Math.max(previous.end, span.end);
    else joined.push(span);
  }
  return joined.filter(({ start, end }) => end > range.start && start < range.end);
}

export interface Phase {
  inside: boolean;
  /** When that next changes. Null for hours that cover the whole week. */
  until: Date | null;
}

const LOOK_AHEAD_MS = 15 * 86_400_000;

// Zone arithmetic is slow, and a storm asks about the same hours thousands of times.
const knownPhases = new Map<string, Phase & Span>();

export function phaseAt(hours: WeeklyHours, timeZone: string, at: Date): Phase {
  const [key, now] = [`${timeZone} ${hours.days.join()} ${hours.from} ${hours.to}`, at.getTime()];
  const known = knownPhases.get(key);
  if (known && known.start <= now && now < known.end) return known;

  const horizon = now + LOOK_AHEAD_MS;
  const [next = { start: horizon, end: horizon }] = spansOf([hours], timeZone, { start: now, end: horizon });
  const inside = next.start <= now;
  const end = Math.min(inside ? next.end : next.start, horizon);
  const phase = { inside, until: end < horizon ? new Date(end) : null, start: now, end };
  if (knownPhases.size >= 1000) knownPhases.clear();
  knownPhases.set(key, phase);
  return phase;
}

const formatters = new Map<string, Intl.DateTimeFormat>();

/** "Tue 26 Jan, 09:00 (Europe/Amsterdam)". */
export function describeTime(at: Date, timeZone: string): string {
  const style = {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
    timeZone,
  } as const;
  const formatter = formatters.get(timeZone) ?? new Intl.DateTimeFormat('en-GB', style);
  formatters.set(timeZone, formatter);
  return `${formatter.format(at)} (${timeZone})`;
}
