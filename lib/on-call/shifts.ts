import { DAY } from '@/lib/platform/clock';
import type { Span } from '@/lib/platform/weekly-hours';
import { hasEnded, type Turn, turnsOf } from './rotation';
import type { Layer } from './schema';
import { divide, joinSpans } from './spans';

/** It includes its start and excludes its end. */
export interface Period {
  start: Date;
  end: Date;
}

export interface Override extends Period {
  id: string;
  recipientId: string;
}

/** Never changed once made, since answers are remembered for each object. */
export interface ScheduleDefinition {
  id: string;
  name: string;
  timeZone: string;
  layers: Layer[];
  /** Oldest first. Where two overlap, the newer wins. */
  overrides: Override[];
}

interface Origin {
  layerIndex: number | null;
  overrideId: string | null;
}

export interface Shift extends Period, Origin {
  recipientId: string;
}

export interface Coverage {
  shifts: Shift[];
  gaps: Period[];
}

function withDates<Item extends Span>(span: Item): Omit<Item, keyof Span> & Period {
  return { ...span, start: new Date(span.start), end: new Date(span.end) };
}

/**
 * The one computation behind paging, the calendar and the feed. From the strongest down, each override
 * and layer takes what time is still free, so shifts and gaps fill the range exactly once.
 */
export function coverageBetween(schedule: ScheduleDefinition, start: Date, end: Date): Coverage {
  let free: Span[] = start < end ? [{ start: start.getTime(), end: end.getTime() }] : [];
  const shifts: (Turn & Origin)[] = [];
  const claim = (turns: Turn[], origin: Origin): void => {
    const { taken, left } = divide(free, turns);
    for (const turn of joinSpans(taken, (a, b) => a.recipientId === b.recipientId))
      shifts.push({ ...turn, ...origin });
    free = left;
  };

  for (const override of schedule.overrides.toReversed()) {
    const turn = { recipientId: override.recipientId, start: +override.start, end: +override.end };
    if (turn.end > +start && turn.start < +end) claim([turn], { layerIndex: null, overrideId: override.id });
  }
  for (const [layerIndex, layer] of [...schedule.layers.entries()].reverse()) {
    const [first, last] = [free[0], free.at(-1)];
    if (!first || !last) break;
    const turns = turnsOf(layer, schedule.timeZone, { start: first.start, end: last.end });
    claim(turns, { layerIndex, overrideId: null });
  }
  return { shifts: shifts.sort((a, b) => a.start - b.start).map(withDates), gaps: free.map(withDates) };
}

/** In order, and cut to the range. */
export function shiftsBetween(schedule: ScheduleDefinition, start: Date, end: Date): Shift[] {
  return coverageBetween(schedule, start, end).shifts;
}

export function gapsBetween(schedule: ScheduleDefinition, start: Date, end: Date): Period[] {
  return coverageBetween(schedule, start, end).gaps;
}

// Zone arithmetic is slow, and a storm asks about the same day thousands of times.
const lastDayAsked = new WeakMap<ScheduleDefinition, { day: number; shifts: Shift[] }>();

export function onCallAt(schedule: ScheduleDefinition, at: Date): string[] {
  const time = at.getTime();
  const day = Math.floor(time / DAY);
  let known = lastDayAsked.get(schedule);
  if (known?.day !== day) {
    known = { day, shifts: shiftsBetween(schedule, new Date(day * DAY), new Date((day + 1) * DAY)) };
    lastDayAsked.set(schedule, known);
  }
  const shift = known.shifts.find(({ start, end }) => start.getTime() <= time && time < end.getTime());
  return shift ? [shift.recipientId] : [];
}

/** Everyone in a layer or override that has not ended by `now`. */
export function recipientsIn({ layers, overrides, timeZone }: ScheduleDefinition, now: Date): string[] {
  const inLayers = layers
    .filter((layer) => !hasEnded(layer, timeZone, now))
    .flatMap(({ recipientIds }) => recipientIds);
  const inOverrides = overrides.filter(({ end }) => end > now).map(({ recipientId }) => recipientId);
  return [...new Set([...inLayers, ...inOverrides])];
}
