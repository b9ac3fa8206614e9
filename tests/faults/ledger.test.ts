import { expect, test } from 'vitest';
import { figuresOf, type Rule, violationsIn } from './ledger/check';
import { type Delivery, EVERYTHING, type Ledger } from './ledger/types';

/** A notice, an alert that is acknowledged after two steps, and one that nobody answers. */
function soundLedger(): Ledger {
  const accepted = (
    [
      ['Deployed', 'notice'],
      ['Disk', 'fire'],
      ['Disk', 'acknowledge'],
      ['Disk', 'resolve'],
      ['Fan', 'fire'],
    ] as const
  ).map(([title, step], index) => ({ title, step, eventId: `e${index}` }));
  const deliveries = (
    [
      ['Deployed', EVERYTHING, 'notice'],
      ['Disk', EVERYTHING, 'incident.opened'],
      ['Disk', EVERYTHING, 'incident.acknowledged'],
      ['Disk', EVERYTHING, 'incident.resolved'],
      ['Disk', 'Pager 1', 'incident.opened'],
      ['Disk', 'Pager 2', 'incident.escalated'],
      ['Fan', EVERYTHING, 'incident.opened'],
      ['Fan', 'Pager 1', 'incident.opened'],
      ['Fan', 'Pager 2', 'incident.escalated'],
      ['Fan', 'Pager 3', 'incident.escalated'],
    ] as const
  ).map(([title, channel, type], index): Delivery => {
    const incidentId = type === 'notice' ? null : title;
    const state = { status: 'delivered', isPage: channel !== EVERYTHING, cause: null };
    return { id: `d${index}`, title, channel, type, severity: 'warning', incidentId, ...state };
  });
  return {
    accepted,
    events: accepted.map(({ eventId, title }) => ({ id: eventId, title })),
    deliveries,
    arrivals: deliveries.map((delivery) => ({ ...delivery, headerId: delivery.id, taken: true })),
    timeline: [
      ...entries('Disk', 'opened', 1, 2, 'acknowledged', 'resolved'),
      ...entries('Fan', 'opened', 1, 2, 3),
    ],
  };
}

function entries(title: string, ...course: (string | number)[]) {
  return course.map((each) =>
    typeof each === 'number'
      ? { title, type: 'escalated', summary: `Step ${each} of “Pagers” pages Pager ${each}` }
      : { title, type: each, summary: '' },
  );
}

function rulesBrokenBy(doctor: (ledger: Ledger) => unknown) {
  const ledger = soundLedger();
  doctor(ledger);
  return [...new Set(violationsIn(ledger).map(({ rule }) => rule))];
}

function neverSent(ledger: Ledger, index: number, state: Partial<Delivery>) {
  ledger.arrivals.splice(index, 1);
  Object.assign(ledger.deliveries[index]!, state);
}

test.for<[string, Rule[], (ledger: Ledger) => unknown]>([
  ['an accepted event that was not stored', ['lost'], ({ events }) => events.pop()],
  ['an event that caused no message', ['lost'], (l) => (l.arrivals.shift(), l.deliveries.shift())],
  ['a message that waits for ever', ['lost', 'misreported'], (l) => neverSent(l, 0, { status: 'pending' })],
  ['a failure without a cause', ['lost', 'misreported'], (l) => neverSent(l, 0, { status: 'failed' })],
  [
    'a withdrawn message that is no page',
    ['lost', 'misreported'],
    (l) => neverSent(l, 0, { status: 'suppressed', cause: 'Withdrawn.' }),
  ],
  ['a refused page logged as delivered', ['misreported'], ({ arrivals }) => (arrivals[4]!.taken = false)],
  ['a message that the log lacks', ['misreported'], ({ deliveries }) => deliveries.shift()],
  ['a retried request stored twice', ['storedTwice'], (l) => l.events.push({ id: 'again', title: 'Disk' })],
  [
    'a page planned twice',
    ['repeatedUnderNewId'],
    ({ arrivals, deliveries }) => {
      deliveries.push({ ...deliveries[4]!, id: 'again' });
      arrivals.push({ ...arrivals[4]!, id: 'again', headerId: 'again' });
    },
  ],
  [
    'a repeat with another webhook-id',
    ['repeatedUnderNewId'],
    ({ arrivals }) => arrivals.push({ ...arrivals[0]!, headerId: 'other' }),
  ],
  ['an opening after the resolution', ['outOfOrder'], (l) => l.arrivals.push(...l.arrivals.splice(1, 1))],
  ['a step that fired twice', ['stepFiredTwice'], ({ timeline }) => timeline.push(...entries('Fan', 3))],
  [
    'a step after the acknowledgement',
    ['stepAfterAcknowledgement'],
    ({ timeline }) => timeline.splice(4, 0, ...entries('Disk', 3)),
  ],
  ['an escalation that stalled', ['stepMissed'], ({ timeline }) => timeline.pop()],
  ['a step that was skipped', ['stepMissed'], ({ timeline }) => timeline.splice(1, 1)],
  ['a step that left no page', ['stepMissed'], (l) => (l.arrivals.pop(), l.deliveries.pop())],
])('the check catches %s', ([, rules, doctor]) => {
  expect(rulesBrokenBy(doctor)).toEqual(rules);
});

test.for<[string, (ledger: Ledger) => unknown]>([
  ['a sound run', () => undefined],
  ['a repeat under the same id', ({ arrivals }) => arrivals.splice(1, 0, arrivals[1]!)],
  ['a failure with its cause', (l) => neverSent(l, 0, { status: 'failed', cause: 'It is gone.' })],
  ['a withdrawn page', (l) => neverSent(l, 5, { status: 'suppressed', cause: 'It was acknowledged.' })],
  ['steps anew after a rise', (l) => l.timeline.push(...entries('Fan', 'severity-raised', 1, 2, 3))],
])('the check passes %s', ([, doctor]) => {
  expect(rulesBrokenBy(doctor)).toEqual([]);
});

test('the figures count losses and each kind of repeat', () => {
  const ledger = soundLedger();
  const [, opened, , resolved] = ledger.arrivals;
  ledger.arrivals.shift();
  ledger.arrivals.push({ ...resolved!, taken: false }, opened!);
  expect(figuresOf(ledger)).toMatchObject({
    accepted: 5,
    lost: 1,
    repeats: 2,
    repeatsAfterA200: 1,
    repeatsAfterALaterMessage: 1,
  });
});
