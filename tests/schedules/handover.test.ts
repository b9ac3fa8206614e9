import { expect, test } from 'vitest';
import { announceHandovers } from '@/lib/escalation/handover';
import { schedules } from '@/lib/on-call/schedules';
import { DAY, HOUR } from '@/lib/platform/clock';
import { createPager } from '../escalation/pager';
import { setUp } from './set-up';

async function watch(settings: object = {}) {
  const parts = await setUp(settings);
  const channel = await parts.app.addChannel();
  let seen = 0;
  /** Who has been announced since the last call. Any other message stays in the list, and so fails the test. */
  async function announcedBy(time?: string) {
    if (time) parts.app.clock.set(time);
    await parts.app.settle();
    const fresh = channel.taken().slice(seen);
    seen += fresh.length;
    return fresh.map((line) => line.replace(/^schedule\.handover (.*) is now on call for Platform$/, '$1'));
  }
  return { ...parts, channel, announcedBy };
}

test('creating a schedule is silent, and each handover is announced at its time', async () => {
  const { announcedBy, channel } = await watch();
  expect(await announcedBy()).toEqual([]);
  expect(await announcedBy('2027-01-16T07:59:59.999Z')).toEqual([]);
  expect(await announcedBy('2027-01-16T08:00Z')).toEqual(['Ben']);
  expect(channel.hits[0].json.data.fields).toEqual([
    { label: 'Before', value: 'Ada' },
    { label: 'Until', value: expect.stringMatching(/17 Jan.*09:00 \(Europe\/Paris\)/) },
    { label: 'Next', value: expect.stringMatching(/^Ada, from .*17 Jan/) },
  ]);
  expect(await announcedBy('2027-01-17T08:00Z')).toEqual(['Ada']);
});

test('edits and overrides move the notice, and one that changes nobody is silent', async () => {
  const { api, announcedBy, ada, ben, cy, layer, path } = await watch();
  await announcedBy();
  await api('PATCH', path, { layers: [{ ...layer, start: '2027-01-15T07:00' }] });
  expect(await announcedBy()).toEqual([]);
  expect(await announcedBy('2027-01-16T06:00Z')).toEqual(['Ben']);
  await api('PATCH', path, { layers: [{ ...layer, start: '2027-01-15T07:00', recipientIds: [ben, ada] }] });
  expect(await announcedBy()).toEqual(['Ada']);

  const cover = { recipientId: cy, start: '2027-01-16T12:00Z', end: '2027-01-16T18:00Z' };
  const { json: override } = await api('POST', `${path}/overrides`, cover);
  expect(await announcedBy()).toEqual([]);
  expect(await announcedBy('2027-01-16T12:00Z')).toEqual(['Cy']);
  await api('DELETE', `${path}/overrides/${override.id}`);
  expect(await announcedBy()).toEqual(['Ada']);
  expect(await announcedBy('2027-01-16T18:00Z')).toEqual([]);
});

test('the start and the end of a gap are announced', async () => {
  const { api, announcedBy, layer, path } = await watch();
  await api('PATCH', path, {
    layers: [{ ...layer, restrictions: [{ days: ['mon', 'fri'], from: '09:00', to: '19:00' }] }],
  });
  expect(await announcedBy('2027-01-15T18:00Z')).toEqual(['Nobody']);
  expect(await announcedBy('2027-01-17T08:00Z')).toEqual([]);
  expect(await announcedBy('2027-01-18T08:00Z')).toEqual(['Ben']);
});

test('after downtime over several handovers, two workers send one notice, of the present', async () => {
  const { app, announcedBy } = await watch();
  await announcedBy();
  const second = await app.addProcess();
  app.clock.advance(5 * DAY + HOUR);
  await Promise.all([app.runtime, second.runtime, app.runtime].map(announceHandovers));
  expect(await announcedBy()).toEqual(['Ben']);
  expect(second.errors).toEqual([]);
});

test('switched off it is silent, and switching it on does not bring up the past', async () => {
  const { api, announcedBy, path } = await watch({ announceHandovers: false });
  expect(await announcedBy('2027-01-16T08:00Z')).toEqual([]);
  await api('PATCH', path, { announceHandovers: true });
  expect(await announcedBy()).toEqual([]);
  expect(await announcedBy('2027-01-17T08:00Z')).toEqual(['Ada']);
});

test('the incoming and outgoing people are told, and nobody else in the rotation', async () => {
  const app = await createPager();
  const recipientIds = [await app.person('A'), await app.person('B'), await app.person('C')].map(
    ({ id }) => id,
  );
  const layers = [{ recipientIds, start: '2027-01-15T09:00', unit: 'day' }];
  await schedules.create(app.admin, { name: 'Platform', timeZone: 'UTC', layers });
  await app.visit('2027-01-16T09:00Z');
  await app.pass(HOUR / 60);
  const told = (await app.sent()).map((line) => line.replace(/^09:0\d:00 /, ''));
  expect(told.sort()).toEqual(['A chat schedule.handover', 'B chat schedule.handover']);
});
