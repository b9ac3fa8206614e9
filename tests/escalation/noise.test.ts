import { expect, test } from 'vitest';
import { getEvent } from '@/lib/events/read';
import { getIncident, listIncidents } from '@/lib/incidents/read';
import { groupingRules, inhibitions } from '@/lib/noise/rules';
import { updateNoiseSettings } from '@/lib/noise/settings';
import { endSilence, previewSilence, silences } from '@/lib/noise/silences';
import { createPager, firing, HOUR, MINUTE, resolved, step } from './pager';

const where = (name: string, value: string) => ({ labels: [{ name, op: '=', value }] });

async function withRoom(now?: string) {
  const app = await createPager(now);
  return { app, room: await app.channel('room') };
}

test('alerts that share labels become one incident, announced once after the wait', async () => {
  const { app, room } = await withRoom();
  await groupingRules.create(app.admin, { name: 'By rack', labels: ['rack'], waitSeconds: 120 });
  await app.fire(firing('a', { labels: { rack: '1' } }));
  await app.visit('10:01:00');
  await app.fire([firing('b', { labels: { rack: '1' } }), firing('c', { labels: { rack: '2' } })]);
  await app.visit('10:02:00', '10:03:00');
  expect(await app.sent()).toEqual(['10:02:00 room opened', '10:03:00 room opened']);
  expect(room.taken()).toEqual(['incident.opened a', 'incident.opened c']);
  expect((await listIncidents(app.admin, {})).data.map(({ alertCount }) => alertCount)).toEqual([1, 2]);
});

test('a problem that ends during the wait is told to nobody, and stays in the history', async () => {
  const { app } = await withRoom();
  await app.policy([step(60, await app.person('A'))]);
  await groupingRules.create(app.admin, { name: 'Wait', waitSeconds: 120 });
  const id = await app.fire(firing('blip'));
  await app.visit('10:01:30');
  await app.fire(resolved('blip'));
  await app.visit('10:02:00', '11:00:00');
  expect(await app.sent()).toEqual([]);
  const { openedAt, resolvedAt } = await getIncident(app.admin, id);
  expect(Date.parse(resolvedAt!) - Date.parse(openedAt)).toBe(90_000);
});

test('a repeat is quiet for a day and then reminds; resolving resets that', async () => {
  const { app } = await withRoom();
  const outcomes = [];
  for (const hours of [0, 23, 1, 1]) {
    app.clock.advance(hours * HOUR);
    outcomes.push((await app.emit(firing('disk')))[0].outcome);
    await app.settle();
  }
  await app.fire([resolved('disk'), firing('disk')]);
  await updateNoiseSettings(app.admin, { remindAfterSeconds: 3600 });
  await app.pass(HOUR);
  await app.fire(firing('disk'));
  expect(outcomes).toEqual(['opened', 'deduplicated', 'reminded', 'deduplicated']);
  expect(await app.sent()).toEqual([
    '10:00:00 room opened',
    '10:00:00 room updated',
    '11:00:00 room resolved',
    '11:00:00 room opened',
    '12:00:00 room updated',
  ]);
});

test('flapping becomes one notice, and resolves once it has stayed clear', async () => {
  const { app, room } = await withRoom();
  await updateNoiseSettings(app.admin, { flapping: { firings: 2, withinSeconds: 600 } });
  for (let i = 0; i < 6; i++) {
    for (const event of [firing('link'), resolved('link')]) {
      await app.fire(event);
      app.clock.advance(MINUTE);
    }
  }
  await app.visit('10:21:00', '11:00:00');
  expect(await app.sent()).toEqual([
    '10:00:00 room opened',
    '10:01:00 room resolved',
    '10:02:00 room opened',
    '10:21:00 room resolved',
  ]);
  expect(room.hits[2].raw).toContain('Flapping');
});

test('a silence keeps all quiet, and what still fires when it ends is announced', async () => {
  const { app, room } = await withRoom();
  await app.policy([step(3600, await app.person('A'))]);
  await silences.create(app.as('responder'), {
    name: 'Upgrade',
    filter: where('env', 'db'),
    endsAt: '2027-01-15T11:00:00Z',
  });
  const labels = { env: 'db' };
  const id = await app.fire([firing('stays', { labels }), firing('passes', { labels })]);
  const [notice] = await app.emit([{ title: 'note', labels }, resolved('passes')]);
  expect((await getIncident(app.admin, id)).mutedReason).toBe('The silence “Upgrade” covers it.');
  await app.visit('11:00:00');
  expect(await app.sent()).toEqual(['11:00:00 room opened', '11:00:00 A chat opened']);
  expect(room.taken()).toEqual(['incident.opened stays']);
  expect(await getEvent(app.admin, notice.id)).toMatchObject({
    outcome: 'muted',
    skipped: [{ reason: expect.stringContaining('Upgrade') }],
  });
});

test('a new silence stops a running escalation, and those told still hear the end', async () => {
  const { app } = await withRoom();
  await app.policy([step(300, await app.person('A')), step(300, await app.person('B'))]);
  await app.fire(firing('disk'));
  await silences.create(app.admin, { name: 'Known', endsAt: '2027-01-15T12:00:00Z' });
  await app.visit('10:05:00', '10:30:00');
  await app.fire(resolved('disk'));
  await app.visit('12:00:00');
  expect(await app.sent()).toEqual([
    '10:00:00 room opened',
    '10:00:00 A chat opened',
    '10:30:00 room resolved',
    '10:30:00 A chat resolved',
  ]);
});

test('a recurring window mutes each time it comes round, until it is ended', async () => {
  const { app } = await withRoom();
  const input = { name: 'Backup', filter: { window: { kind: 'custom', from: '23:00', to: '01:00' } } };
  const silence = await silences.create(app.admin, input);
  await app.fire(firing('by day'));
  await app.visit('23:30:00');
  await app.fire(firing('first night'));
  await app.visit('2027-01-16T01:00:00Z', '23:10:00');
  await app.fire(firing('second night'));
  expect(await previewSilence(app.as('viewer'), input)).toMatchObject({
    incidentCount: 3,
    periods: { 1: { start: '2027-01-17T23:00:00.000Z', end: '2027-01-18T01:00:00.000Z' } },
  });
  await app.visit('23:20:00');
  await endSilence(app.admin, silence.id);
  await app.settle();
  expect(await app.sent()).toEqual(['10:00:00 room opened', '01:00:00 room opened', '23:20:00 room opened']);
  await expect(silences.create(app.admin, { name: 'For ever' })).rejects.toThrow('endsAt: Required');
});

test('a parent’s outage mutes its dependants until it ends', async () => {
  const { app, room } = await withRoom();
  await inhibitions.create(app.admin, {
    name: 'Site',
    parent: where('role', 'router'),
    dependants: {},
    sameLabels: ['site'],
  });
  const id = await app.fire([
    firing('web', { labels: { site: 'a' } }),
    firing('router', { labels: { site: 'a', role: 'router' } }),
  ]);
  await app.fire([firing('db', { labels: { site: 'a' } }), firing('far', { labels: { site: 'b' } })]);
  expect((await getIncident(app.admin, id)).mutedReason).toContain('Incident #2, “router”');
  await app.fire(resolved('db'));
  await app.fire(resolved('router'));
  expect(room.taken().slice(0, 2)).toEqual(['incident.opened router', 'incident.opened far']);
  expect(room.taken().slice(2).sort()).toEqual(['incident.opened web', 'incident.resolved router']);
});

test('rules that point at each other never mute both', async () => {
  const { app, room } = await withRoom();
  await inhibitions.create(app.admin, {
    name: 'One',
    parent: where('is', 'a'),
    dependants: where('is', 'b'),
  });
  await inhibitions.create(app.admin, {
    name: 'Two',
    parent: where('is', 'b'),
    dependants: where('is', 'a'),
  });
  await app.fire(['a', 'b'].map((is) => firing(is, { labels: { is } })));
  await updateNoiseSettings(app.admin, {});
  await app.settle();
  expect(room.hits).toHaveLength(1);
  expect((await listIncidents(app.admin, {})).data.filter(({ mutedReason }) => mutedReason)).toHaveLength(1);
});

test('a switched-off type is stored and tells nobody, until it is switched on', async () => {
  const { app, room } = await withRoom();
  await updateNoiseSettings(app.admin, { disabledTypes: ['build.*'] });
  await app.fire([{ title: 'done', type: 'build.done' }, firing('broken', { type: 'build.failed' })]);
  expect(room.hits).toEqual([]);
  await updateNoiseSettings(app.admin, { disabledTypes: [] });
  await app.settle();
  expect(room.taken()).toEqual(['incident.opened broken']);
});
