import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { outlookAt } from '@/lib/on-call/outlook';
import { type Layer, ROTATION_UNITS } from '@/lib/on-call/schema';
import { coverageBetween, gapsBetween, onCallAt, type ScheduleDefinition } from '@/lib/on-call/shifts';
import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';
import { WEEKDAYS } from '@/lib/platform/weekly-hours';
import { define } from './definitions';

/** A day on which each zone's clocks change, where they do: by half an hour, two hours, a day, at midnight. */
const CHANGES = [
  ['Australia/Lord_Howe', '2027-04-04'],
  ['Australia/Lord_Howe', '2027-10-03'],
  ['Pacific/Apia', '2011-12-30'],
  ['America/Sao_Paulo', '2018-02-18'],
  ['America/Sao_Paulo', '2018-11-04'],
  ['Antarctica/Troll', '2027-03-28'],
  ['Antarctica/Troll', '2027-10-31'],
  ['Pacific/Chatham', '2027-09-26'],
  ['America/Chicago', '2027-03-14'],
  ['America/Chicago', '2027-11-07'],
  ['America/St_Johns', '2010-11-07'],
  ['Europe/Dublin', '2027-10-31'],
  ['Africa/Casablanca', '2024-03-10'],
  ['Asia/Kathmandu', '1986-01-01'],
  ['Asia/Kolkata', '2028-02-29'],
  ['Pacific/Kiritimati', '2027-01-31'],
];

const timeOfDay = fc
  .integer({ min: 0, max: 47 })
  .map((half) => new Date(half * 30 * MINUTE).toISOString().slice(11, 16));
const hours = fc.record({
  days: fc.subarray([...WEEKDAYS], { minLength: 1 }),
  from: timeOfDay,
  to: timeOfDay,
});

function layerBefore(day: string) {
  const local = (days: number, time: string) => `${Temporal.PlainDate.from(day).add({ days })}T${time}`;
  return fc
    .record({
      people: fc.constantFrom('A', 'BC', 'DEF', 'GGH', 'IJKLM'),
      unit: fc.constantFrom(...ROTATION_UNITS, 'hour', 'day'),
      every: fc.constantFrom(1, 1, 2, 3, 5, 12),
      age: fc.integer({ min: -1, max: 70 }),
      time: timeOfDay,
      end: fc.oneof(
        fc.constant(null),
        fc.constant(null),
        timeOfDay.map((time) => local(2, time)),
      ),
      restrictions: fc.array(hours, { maxLength: 2 }),
    })
    .map(({ age, time, ...layer }) => ({
      ...layer,
      start: local(-(layer.unit === 'hour' ? age % 12 : age), time),
    }));
}

const situations = fc.constantFrom(...CHANGES).chain(([timeZone, day]) => {
  const [from, to] = [Date.parse(day) - 3 * DAY, Date.parse(day) + 4 * DAY];
  const override = fc
    .tuple(
      fc.constantFrom('X', 'Y'),
      fc.integer({ min: from - DAY, max: to }),
      fc.integer({ min: 1, max: DAY }),
    )
    .map(([who, start, length]): [string, string, string] => [
      who,
      new Date(start).toISOString(),
      new Date(start + length).toISOString(),
    ]);
  return fc.record({
    schedule: fc
      .tuple(fc.array(layerBefore(day), { minLength: 1, maxLength: 3 }), fc.array(override, { maxLength: 2 }))
      .map(([layers, overrides]) => define(timeZone, layers, overrides)),
    from: fc.constant(new Date(from)),
    to: fc.constant(new Date(to)),
    at: fc.integer({ min: 0, max: 167 }).map((hour) => new Date(from + hour * HOUR)),
  });
});

/** The rules taken literally: list every turn and every day's hours since the layer began. */
function slowLayer(layer: Layer, timeZone: string, to: Date) {
  const instant = (local: Temporal.PlainDateTime) => local.toZonedDateTime(timeZone).epochMilliseconds;
  const isBefore = (a: Temporal.PlainDateTime, b: Temporal.PlainDateTime) =>
    Temporal.PlainDateTime.compare(a, b) < 0;
  const start = Temporal.PlainDateTime.from(layer.start);
  const last = Temporal.PlainDateTime.from(to.toISOString().slice(0, 16)).add({ days: 2 });

  const open = [];
  for (let day = start.subtract({ days: 1 }); isBefore(day, last); day = day.add({ days: 1 })) {
    for (const { days, from, to } of layer.restrictions) {
      if (!days.includes(WEEKDAYS[day.dayOfWeek - 1])) continue;
      open.push([day.withPlainTime(from), day.add({ days: to > from ? 0 : 1 }).withPlainTime(to)]);
    }
  }
  const handover = (turn: number) => start.add({ [`${layer.unit}s`]: turn * layer.every });
  const turns: { start: number; who: string }[] = [];
  for (let turn = 0, used = 0; isBefore(handover(turn), last); turn++) {
    const [begins, ends] = [handover(turn), handover(turn + 1)];
    turns.push({ start: instant(begins), who: layer.recipientIds[used % layer.recipientIds.length] });
    if (
      layer.restrictions.length === 0 ||
      open.some(([from, to]) => isBefore(from, ends) && isBefore(begins, to))
    )
      used++;
  }

  const spans = open.map((span) => span.map(instant));
  const end = layer.end ? instant(Temporal.PlainDateTime.from(layer.end)) : Infinity;
  return (at: number) => {
    const isOpen = layer.restrictions.length === 0 || spans.some(([from, to]) => from <= at && at < to);
    return isOpen && at < end ? turns.findLast((turn) => turn.start <= at)?.who : undefined;
  };
}

function slowSchedule({ layers, overrides, timeZone }: ScheduleDefinition, to: Date) {
  const slowLayers = layers.map((layer) => slowLayer(layer, timeZone, to));
  return (at: number) =>
    overrides.findLast(({ start, end }) => +start <= at && at < +end)?.recipientId ??
    slowLayers.map((whoAt) => whoAt(at)).findLast(Boolean);
}

const RUNS = { seed: 20270309, numRuns: 100 };

test('shifts and gaps fill a range exactly once, and agree with paging and with a slow reference', () => {
  fc.assert(
    fc.property(situations, ({ schedule, from, to }) => {
      const { shifts, gaps } = coverageBetween(schedule, from, to);
      const pieces = [...shifts, ...gaps.map((gap) => ({ ...gap, recipientId: undefined }))].sort(
        (a, b) => +a.start - +b.start,
      );
      expect([...pieces.map(({ start }) => start), to]).toEqual([from, ...pieces.map(({ end }) => end)]);

      const slowly = slowSchedule(schedule, to);
      for (const { start, end, recipientId } of pieces) {
        expect(+end).toBeGreaterThan(+start);
        const times = [+end - 1];
        for (let at = +start; at < +end; at += 30 * MINUTE) times.push(at);
        const wrong = times.filter(
          (at) => slowly(at) !== recipientId || onCallAt(schedule, new Date(at))[0] !== recipientId,
        );
        expect(wrong.map((at) => new Date(at))).toEqual([]);
      }
    }),
    RUNS,
  );
}, 120_000);

test('an unrestricted layer has no gap once it has started', () => {
  fc.assert(
    fc.property(situations, ({ schedule, from, to }) => {
      const layers = [{ ...schedule.layers[0], start: '1980-01-31T02:30', end: null, restrictions: [] }];
      expect(gapsBetween({ ...schedule, layers, overrides: [] }, from, to)).toEqual([]);
    }),
    RUNS,
  );
}, 120_000);

test('“until” and “next” name the moments at which paging changes', () => {
  fc.assert(
    fc.property(situations, ({ schedule, at }) => {
      const { recipientIds, until, next } = outlookAt(schedule, at);
      if (until) {
        expect(onCallAt(schedule, new Date(+until - 1))).toEqual(recipientIds);
        expect(onCallAt(schedule, until)).not.toEqual(recipientIds);
      }
      if (next) expect(onCallAt(schedule, next.start)).toEqual(next.recipientIds);
      expect(until !== null || next === null).toBe(true);
    }),
    RUNS,
  );
}, 120_000);
