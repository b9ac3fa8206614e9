import fc from 'fast-check';
import { expect, test } from 'vitest';
import { updateChannel } from '@/lib/channels/manage';
import { getEvent } from '@/lib/events/read';
import { WEEKDAYS } from '@/lib/platform/weekly-hours';
import { windowPhase } from '@/lib/routing/window';
import { createPager, firing, resolved, step } from './pager';

const office = (more = {}) => ({
  filter: { window: { kind: 'business-hours', timeZone: 'Europe/Amsterdam', outside: 'hold', ...more } },
});

test.each([
  ['restarted before it is due', ['06:30:00', '07:59:59', '08:00:00', '09:00:00'], '08:00:00'],
  ['down when it is due', ['07:55:00', '08:10:00', '09:00:00'], '08:10:00'],
])('a held page goes out once when Tocsin is %s', async (_name, upAt, expected) => {
  const app = await createPager('2027-01-26T05:00:00Z');
  await app.channel('office', office());
  await app.fire(firing('disk'));
  expect(await app.deliveries()).toMatchObject([
    { status: 'held', holdReason: 'window', nextAttemptAt: '2027-01-26T08:00:00.000Z' },
  ]);
  for (const time of upAt) {
    app.clock.set(`2027-01-26T${time}Z`);
    await (await app.addProcess()).settle();
  }
  expect(await app.sent()).toEqual([`${expected} office opened`]);
});

test('what ends before the window opens is never sent', async () => {
  const app = await createPager('2027-01-26T05:00:00Z');
  await app.channel('office', office());
  await app.fire(firing('disk'));
  await app.fire(resolved('disk'));
  await app.visit('08:00:00');
  expect(await app.sent()).toEqual([]);
});

test('a channel that skips says why, and still hears the end of what it was told', async () => {
  const app = await createPager('2027-01-26T15:00:00Z');
  await app.channel('office', office({ outside: 'skip' }));
  await app.channel('night', office({ kind: 'after-hours', outside: 'skip' }));
  await app.fire(firing('disk'));
  await app.visit('16:00:00');
  const [notice] = await app.emit([{ title: 'late' }, resolved('disk')]);
  await app.settle();
  expect(await app.sent()).toEqual([
    '15:00:00 office opened',
    '16:00:00 night notice',
    '16:00:00 office resolved',
  ]);
  expect(
    (await getEvent(app.admin, notice.id)).skipped.find(({ name }) => name === 'office')?.reason,
  ).toMatch(/opens Wed,? 27 Jan.*09:00/);
});

test('removing a window releases what it held, and a policy can wait for its own', async () => {
  const app = await createPager('2027-01-26T05:00:00Z');
  const channel = await app.channel('office', office());
  await app.policy([step(60, await app.person('A'))], office());
  await app.fire(firing('disk'));
  await updateChannel(app.admin, channel.id, { filter: {} });
  await app.settle();
  await app.visit('08:00:00');
  expect(await app.sent()).toEqual(['05:00:00 office opened', '08:00:00 A chat opened']);
});

test('a step that pages a channel passes its window, and the end follows at once', async () => {
  const app = await createPager('2027-01-26T05:00:00Z');
  const [first, second] = [await app.channel('first', office()), await app.channel('second', office())];
  await app.policy([step(60, first), step(60, second)]);
  await app.fire(firing('disk'));
  await app.visit('05:01:00', '05:30:00');
  await app.fire(resolved('disk'));
  await app.visit('08:00:00');
  expect(await app.sent()).toEqual([
    '05:00:00 first opened',
    '05:01:00 second opened',
    '05:30:00 first resolved',
    '05:30:00 second resolved',
  ]);
});

test('a custom window, overnight too, agrees with the wall clock in any zone', () => {
  // Hours at which no zone here changes its clocks.
  const hour = fc.integer({ min: 4, max: 22 }).map((h) => `${String(h).padStart(2, '0')}:30`);
  const window = fc.record({
    timeZone: fc.constantFrom(
      'UTC',
      'America/Chicago',
      'Europe/Paris',
      'Asia/Kathmandu',
      'Australia/Lord_Howe',
    ),
    days: fc.subarray([...WEEKDAYS], { minLength: 1 }),
    from: hour,
    to: hour,
  });
  fc.assert(
    fc.property(
      window,
      fc.date({ min: new Date('2027-01-01'), max: new Date('2028-01-01'), noInvalidDate: true }),
      (given, at) => {
        const { timeZone, days, from, to } = given;
        const insideByWallClock = (time: Date) => {
          const [day, clock] = time
            .toLocaleString('en-GB', { timeZone, weekday: 'short', hour: '2-digit', minute: '2-digit' })
            .toLowerCase()
            .split(/,? /);
          const index = WEEKDAYS.indexOf(day as any);
          if (from < to) return days.includes(WEEKDAYS[index]) && clock >= from && clock < to;
          return (
            (days.includes(WEEKDAYS[index]) && clock >= from) ||
            (days.includes(WEEKDAYS[(index + 6) % 7]) && clock < to)
          );
        };
        const { inside, until } = windowPhase({ ...given, kind: 'custom', outside: 'skip' }, at);
        expect(inside).toBe(insideByWallClock(at));
        if (until)
          expect([insideByWallClock(new Date(until.getTime() - 1)), insideByWallClock(until)]).toEqual([
            inside,
            !inside,
          ]);
      },
    ),
    { seed: 21, numRuns: 200 },
  );
});
