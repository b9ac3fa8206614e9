import { describe, expect, test } from 'vitest';
import { outlookAt } from '@/lib/on-call/outlook';
import { gapsBetween, onCallAt, recipientsIn, type ScheduleDefinition } from '@/lib/on-call/shifts';
import { define, shiftLines, WORKING_DAYS } from './definitions';

const who = (schedule: ScheduleDefinition, ...times: string[]) =>
  times.map((at) => onCallAt(schedule, new Date(at)).join() || '-').join(' ');

const officeHours = define('Europe/Paris', [
  {
    people: 'ABC',
    start: '2027-01-07T09:00',
    unit: 'day',
    restrictions: [{ days: WORKING_DAYS, from: '09:00', to: '19:00' }],
  },
]);

describe('clock changes', () => {
  test('a weekly handover stays at 09:00, so shifts last 167 and 169 hours', () => {
    const schedule = define('America/Chicago', [{ people: 'AB', start: '2027-03-09T09:00', unit: 'week' }]);
    const year = shiftLines(schedule, '2027-01-01', '2028-01-01');
    expect(year[0]).toBe('A 2027-03-09T15:00 2027-03-16T14:00');
    expect(year).toContain('A 2027-11-02T14:00 2027-11-09T15:00');
    expect(who(schedule, '2027-03-09T14:59:59Z', '2027-03-16T14:30Z', '2027-11-09T14:30Z')).toBe('- B A');
    expect(gapsBetween(schedule, new Date('2027-03-09T15:00Z'), new Date('2028-01-01'))).toEqual([]);
  });

  test('twelve-hour turns keep their local times', () => {
    const schedule = define('Europe/Paris', [
      { people: 'AB', start: '2027-03-01T08:00', every: 12, unit: 'hour' },
    ]);
    expect(shiftLines(schedule, '2027-03-27T07:00Z', '2027-03-28T18:00Z')).toEqual([
      'A 2027-03-27T07:00 2027-03-27T19:00',
      'B 2027-03-27T19:00 2027-03-28T06:00',
      'A 2027-03-28T06:00 2027-03-28T18:00',
    ]);
  });

  test('a handover at a skipped time moves on with the clocks, and one at a repeated time is the first', () => {
    const schedule = define('Europe/Paris', [{ people: 'AB', start: '2027-03-21T02:30', unit: 'week' }]);
    expect(who(schedule, '2027-03-28T01:29Z', '2027-03-28T01:30Z')).toBe('A B');
    expect(who(schedule, '2027-10-31T00:29Z', '2027-10-31T00:30Z', '2027-10-31T01:15Z')).toBe('B A A');
  });

  test('the day that Samoa skipped leaves no gap', () => {
    const schedule = define('Pacific/Apia', [
      { people: 'ABC', start: '2011-12-29T00:00', every: 6, unit: 'hour' },
    ]);
    expect(shiftLines(schedule, '2011-12-30T04:00Z', '2011-12-30T22:00Z')).toEqual([
      'A 2011-12-30T04:00 2011-12-30T10:00',
      'C 2011-12-30T10:00 2011-12-30T16:00',
      'A 2011-12-30T16:00 2011-12-30T22:00',
    ]);
  });
});

test('a monthly handover on the 31st falls on the last day of a shorter month, and comes back', () => {
  const schedule = define('UTC', [{ people: 'AB', start: '2027-12-31T09:00', unit: 'month' }]);
  expect(shiftLines(schedule, '2028-01-31T09:00Z', '2028-04-30T09:00Z')).toEqual([
    'B 2028-01-31T09:00 2028-02-29T09:00',
    'A 2028-02-29T09:00 2028-03-31T09:00',
    'B 2028-03-31T09:00 2028-04-30T09:00',
  ]);
});

describe('restrictions', () => {
  test('the weekend has nobody and uses up no turn', () => {
    expect(shiftLines(officeHours, '2027-01-07', '2027-01-13')).toEqual([
      'A 2027-01-07T08:00 2027-01-07T18:00',
      'B 2027-01-08T08:00 2027-01-08T18:00',
      'C 2027-01-11T08:00 2027-01-11T18:00',
      'A 2027-01-12T08:00 2027-01-12T18:00',
    ]);
    expect(gapsBetween(officeHours, new Date('2027-01-08T12:00Z'), new Date('2027-01-11T12:00Z'))).toEqual([
      { start: new Date('2027-01-08T18:00Z'), end: new Date('2027-01-11T08:00Z') },
    ]);
  });

  test('turns are still counted rightly nine centuries on', () => {
    // 46,960 weeks hold 234,800 working days, which is two more than a multiple of three.
    const thursday = new Date(Date.UTC(2027, 0, 7 + 46_960 * 7, 12));
    expect(onCallAt(officeHours, thursday)).toEqual(['C']);
  });

  test('overnight hours belong to the day on which they start', () => {
    const restrictions = [{ days: ['fri'], from: '22:00', to: '06:00' }];
    const schedule = define('UTC', [{ people: 'AB', start: '2027-01-04T12:00', unit: 'day', restrictions }]);
    expect(shiftLines(schedule, '2027-01-04', '2027-01-18')).toEqual([
      'A 2027-01-08T22:00 2027-01-09T06:00',
      'B 2027-01-15T22:00 2027-01-16T06:00',
    ]);
  });
});

describe('who wins', () => {
  const always = { people: 'A', start: '2027-01-01T00:00', unit: 'week' };

  test('an override covers part of a shift, to the second', () => {
    const schedule = define('Asia/Kolkata', [always], [['B', '2027-02-10T12:30Z', '2027-02-11T00:30Z']]);
    expect(
      who(schedule, '2027-02-10T12:29:59Z', '2027-02-10T12:30Z', '2027-02-11T00:29:59Z', '2027-02-11T00:30Z'),
    ).toBe('A B B A');
  });

  test('the newer of two overrides, then the later layer until it ends', () => {
    const schedule = define(
      'UTC',
      [always, { people: 'B', start: '2027-02-01', end: '2027-02-10', unit: 'day' }],
      [
        ['C', '2027-02-02', '2027-02-05'],
        ['D', '2027-02-03', '2027-02-04'],
      ],
    );
    const order = shiftLines(schedule, '2027-01-30', '2027-02-12').map((line) => line[0]);
    expect(order.join('')).toBe('ABCDCBA');
    expect(recipientsIn(schedule, new Date('2027-02-04'))).toEqual(['A', 'B', 'C']);
    expect(recipientsIn(schedule, new Date('2027-02-10'))).toEqual(['A']);
  });
});

describe('who is next', () => {
  test('looks past a gap, from before it and from inside it', () => {
    const next = { recipientIds: ['C'], start: new Date('2027-01-11T08:00Z') };
    expect(outlookAt(officeHours, new Date('2027-01-08T12:00Z'))).toEqual({
      recipientIds: ['B'],
      until: new Date('2027-01-08T18:00Z'),
      next,
    });
    expect(outlookAt(officeHours, new Date('2027-01-09T02:00Z'))).toEqual({
      recipientIds: [],
      until: next.start,
      next,
    });
  });

  test('does not count staying on as a handover', () => {
    const schedule = define(
      'UTC',
      [{ people: 'AAB', start: '2027-01-01', unit: 'month' }],
      [['A', '2027-02-27', '2027-03-02']],
    );
    expect(outlookAt(schedule, new Date('2027-01-02')).until).toEqual(new Date('2027-03-02'));
  });

  test('is nobody when one person has it for good, or when the last layer ends', () => {
    const layer = { people: 'A', start: '2027-01-01', unit: 'hour' };
    const at = new Date('2027-01-02');
    expect(outlookAt(define('UTC', [layer]), at)).toEqual({ recipientIds: ['A'], until: null, next: null });
    expect(outlookAt(define('UTC', [{ ...layer, end: '2027-06-01' }]), at)).toEqual({
      recipientIds: ['A'],
      until: new Date('2027-06-01'),
      next: null,
    });
  });
});
