import { Temporal } from 'temporal-polyfill';
import { coverageBetween, type Period, type ScheduleDefinition, type Shift } from '@/lib/on-call/shifts';

export const VIEWS = ['week', 'month', 'list'] as const;
export type View = (typeof VIEWS)[number];

export interface Entry extends Period {
  /** Missing for a gap. */
  shift?: Shift;
  /** It began long before the days shown, or ends long after, so that edge is not its real one. */
  openStart: boolean;
  openEnd: boolean;
}

export interface Day extends Period {
  date: Temporal.PlainDate;
  /** All that touch the day, not cut to it. */
  entries: Entry[];
}

export function dateAt(at: Date, timeZone: string): Temporal.PlainDate {
  return Temporal.Instant.fromEpochMilliseconds(at.getTime()).toZonedDateTimeISO(timeZone).toPlainDate();
}

/** Whole weeks from Monday: the one that holds `date`, or those of its month. */
export function datesShown(view: View, date: Temporal.PlainDate): Temporal.PlainDate[] {
  const first = view === 'month' ? date.with({ day: 1 }) : date;
  const weeks = view === 'month' ? Math.ceil((first.dayOfWeek - 1 + first.daysInMonth) / 7) : 1;
  return Array.from({ length: weeks * 7 }, (_, index) => first.add({ days: index + 1 - first.dayOfWeek }));
}

/** A shift is followed this far past the days shown, so that it keeps its own start and end. */
const MARGIN_DAYS = 31;

export function fillDays(schedule: ScheduleDefinition, dates: Temporal.PlainDate[], timeZone: string): Day[] {
  const [first, last] = [dates[0], dates.at(-1)];
  if (!first || !last) return [];
  const midnight = (date: Temporal.PlainDate, days = 0): Date =>
    new Date(date.add({ days }).toZonedDateTime(timeZone).epochMilliseconds);

  const [from, to] = [midnight(first, -MARGIN_DAYS), midnight(last, MARGIN_DAYS)];
  const { shifts, gaps } = coverageBetween(schedule, from, to);
  const entries: Entry[] = [
    ...shifts.map((shift) => ({ start: shift.start, end: shift.end, shift })),
    ...gaps,
  ]
    .map((entry) => ({ ...entry, openStart: entry.start <= from, openEnd: entry.end >= to }))
    .sort((a, b) => +a.start - +b.start);
  return dates.map((date) => {
    const [start, end] = [midnight(date), midnight(date, 1)];
    return { date, start, end, entries: entries.filter((entry) => entry.start < end && entry.end > start) };
  });
}
