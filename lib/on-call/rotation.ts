import { Temporal } from 'temporal-polyfill';
import { DAY, HOUR } from '@/lib/platform/clock';
import { type Span, spansOf } from '@/lib/platform/weekly-hours';
import { instantOf, localOfWallMs, type LocalTime, localTimeOf, wallMsOf } from './local-time';
import type { Layer } from './schema';
import { divide } from './spans';

export interface Turn extends Span {
  recipientId: string;
}

const WEEK = 7 * DAY;
/** A month's length serves only for a first guess. */
const UNIT_MS = { hour: HOUR, day: DAY, week: WEEK, month: 30.436875 * DAY };

function localHandover({ start, every, unit }: Layer, turn: number): LocalTime {
  if (unit !== 'month') return localOfWallMs(wallMsOf(start) + turn * every * UNIT_MS[unit]);
  // Counted from the start each time, so that the 31st comes back after a short month.
  const handover = Temporal.PlainDateTime.from(start).add({ months: turn * every });
  return handover.toString({ smallestUnit: 'minute' });
}

function handoverAt(layer: Layer, timeZone: string, turn: number): number {
  const local = localHandover(layer, turn);
  const instant = instantOf(local, timeZone);
  const wasSkipped = layer.unit === 'hour' && localTimeOf(instant, timeZone) !== local;
  // A skipped time moves later, but must not overtake the handovers after it.
  return wasSkipped ? Math.min(instant, handoverAt(layer, timeZone, turn + 1)) : instant;
}

/** The turn under way at `instant`, or the first if the layer has yet to start. */
function turnAt(layer: Layer, timeZone: string, instant: number): number {
  const elapsed = wallMsOf(localTimeOf(instant, timeZone)) - wallMsOf(layer.start);
  let turn = Math.max(0, Math.floor(elapsed / (layer.every * UNIT_MS[layer.unit])));
  while (turn > 0 && handoverAt(layer, timeZone, turn) > instant) turn--;
  while (handoverAt(layer, timeZone, turn + 1) <= instant) turn++;
  return turn;
}

/**
 * Answers with a function that says how many earlier turns had any hours to cover. On the wall clock,
 * turns and restrictions line up again within 168 turns, so one such cycle is enough to count them all.
 */
function usedTurnCounter({ start, every, unit, restrictions }: Layer): (turn: number) => number {
  const length = every * UNIT_MS[unit];
  if (restrictions.length === 0 || length >= WEEK) return (turn) => turn;

  const origin = wallMsOf(start);
  const hours = spansOf(restrictions, 'UTC', { start: origin, end: origin + 2 * WEEK });
  const used: boolean[] = [];
  do {
    const from = origin + ((used.length * length) % WEEK);
    used.push(hours.some((span) => span.start < from + length && from < span.end));
  } while ((used.length * length) % WEEK !== 0);

  const countOf = (turns: number): number => used.slice(0, turns).filter(Boolean).length;
  return (turn) => Math.floor(turn / used.length) * countOf(used.length) + countOf(turn % used.length);
}

function unrestrictedTurns(layer: Layer, timeZone: string, range: Span): Turn[] {
  const { recipientIds } = layer;
  const [first] = recipientIds;
  if (first === undefined) return [];
  if (recipientIds.every((id) => id === first)) return [{ ...range, recipientId: first }];

  const usedBefore = usedTurnCounter(layer);
  const turns: Turn[] = [];
  for (let turn = turnAt(layer, timeZone, range.start), start = range.start; start < range.end; turn++) {
    const end = Math.min(handoverAt(layer, timeZone, turn + 1), range.end);
    const recipientId = recipientIds[usedBefore(turn) % recipientIds.length] ?? first;
    if (end > start) turns.push({ start, end, recipientId });
    start = end;
  }
  return turns;
}

/** Whom one layer has on call, in order and cut to `range`. The cost does not grow with the layer's age. */
export function turnsOf(layer: Layer, timeZone: string, range: Span): Turn[] {
  const active = {
    start: Math.max(range.start, handoverAt(layer, timeZone, 0)),
    end: Math.min(range.end, layer.end ? instantOf(layer.end, timeZone) : Infinity),
  };
  if (active.start >= active.end) return [];
  const turns = unrestrictedTurns(layer, timeZone, active);
  if (layer.restrictions.length === 0) return turns;
  // Where clocks skip or repeat midnight, a day's hours reach further than its date suggests.
  const around = { start: active.start - DAY, end: active.end + DAY };
  return divide(spansOf(layer.restrictions, timeZone, around), turns).taken;
}

export function hasEnded({ end }: Layer, timeZone: string, now: Date): boolean {
  return end !== null && instantOf(end, timeZone) <= now.getTime();
}
