import { expect, test } from 'vitest';
import { updateChannel } from '@/lib/channels/manage';
import { getReadiness } from '@/lib/escalation/readiness';
import { getOutlook } from '@/lib/incidents/outlook';
import { getIncident } from '@/lib/incidents/read';
import { explainEvent } from '@/lib/ingest/explain';
import { silences } from '@/lib/noise/silences';
import { schedules } from '@/lib/on-call/schedules';
import { createPager, firing, step } from './pager';

async function withPolicy() {
  const app = await createPager();
  const a = await app.person('A', { rules: [{ method: 'telegram' }, { method: 'sms', delaySeconds: 60 }] });
  const b = await app.person('B');
  await app.channel('room');
  await app.channel('loud', { filter: { minSeverity: 'critical' } });
  await app.policy([step(300, a), step(600, b)], { repeat: 1 });
  return app;
}

test('the dry run stores nothing, and foretells the very messages and reasons that follow', async () => {
  const app = await withPolicy();
  const { stages, reachesAnyone } = await explainEvent(app.as('viewer'), { event: firing('disk') });
  expect([reachesAnyone, await app.runtime.db.event.count(), await app.runtime.db.delivery.count()]).toEqual([
    true,
    0,
    0,
  ]);

  const id = await app.fire(firing('disk'));
  await app.visit('10:01:00', '10:05:00', '10:15:00', '10:16:00', '10:20:00', '10:30:00', '12:00:00');
  const foretold = stages
    .flatMap(({ messages }) => messages)
    .map(({ at, recipientName, channelName, type }) =>
      [at.slice(11, 19), recipientName, channelName, type.slice(9)].filter(Boolean).join(' '),
    );
  expect(foretold).toHaveLength(7);
  expect(await app.sent()).toEqual(foretold);
  const { timeline } = await getIncident(app.admin, id);
  expect(timeline.slice(1).map(({ at, summary }) => [at, summary])).toEqual(
    stages.slice(1).map(({ at, summary }) => [at, summary]),
  );
  expect(timeline[0].skipped).toEqual(stages[0].skipped);
});

test('it takes any time, and says why a notice or a repeat reaches nobody', async () => {
  const app = await withPolicy();
  await silences.create(app.admin, {
    name: 'Night work',
    startsAt: '2027-01-16T00:00:00Z',
    endsAt: '2027-01-16T02:00:00Z',
  });
  const at = '2027-01-16T01:00:00Z';
  const alert = await explainEvent(app.admin, { event: firing('disk'), at });
  expect(alert.stages[1].summary).toContain('Night work');
  expect(alert.stages.flatMap(({ messages }) => messages)[0].at).toBe('2027-01-16T02:00:00.000Z');
  expect(await explainEvent(app.admin, { event: { title: 'note' }, at })).toMatchObject({
    outcome: 'muted',
    reachesAnyone: false,
  });

  const [{ id: eventId }] = await app.emit(firing('disk'));
  expect(await explainEvent(app.admin, { event: firing('disk') })).toMatchObject({
    outcome: 'deduplicated',
    reachesAnyone: false,
  });
  expect(await explainEvent(app.admin, { eventId })).toMatchObject({
    outcome: 'opened',
    reachesAnyone: true,
  });
});

test('a running incident says who is next', async () => {
  const app = await withPolicy();
  const id = await app.fire(firing('disk'));
  const [next] = (await getOutlook(app.as('viewer'), id)).stages;
  expect(next).toMatchObject({
    at: '2027-01-15T10:05:00.000Z',
    messages: [{ recipientName: 'B', channelKind: 'telegram' }],
  });
});

test('readiness lists what would fail tonight, and nothing when all is well', async () => {
  const well = await withPolicy();
  expect((await getReadiness(well.admin)).issues).toEqual([]);

  const app = await createPager();
  const [a, b] = [await app.person('A'), await app.person('B', { rules: [{ method: 'sms' }] })];
  const layers = [
    {
      recipientIds: [a.id],
      start: '2027-01-01T09:00',
      every: 1,
      unit: 'day',
      restrictions: [{ from: '09:00', to: '17:00' }],
    },
  ];
  const rota = await schedules.create(app.admin, { name: 'Days', timeZone: 'UTC', layers });
  const dead = await app.channel('dead');
  dead.reply = () => [410];
  await app.fire({ title: 'pauses it' });
  await updateChannel(app.admin, app.carriers.sms.id, { enabled: false });
  await app.policy([step(60, { type: 'schedule', id: rota.id }, b, dead)]);

  expect((await getReadiness(app.as('viewer'))).issues).toMatchObject([
    { kind: 'critical-unrouted', summary: expect.stringContaining('17:00') },
    { kind: 'unusable-channel', summary: expect.stringContaining('“dead” is paused') },
    { kind: 'schedule-gap', path: `/schedules/${rota.id}` },
    { kind: 'unreachable-recipient', summary: expect.stringMatching(/^B has no working/) },
  ]);
});
