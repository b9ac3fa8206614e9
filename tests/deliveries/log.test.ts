import { expect, test } from 'vitest';
import { exportDeliveries } from '@/lib/deliveries/export';
import { findDeliveries } from '@/lib/deliveries/find';
import { listDeliveries } from '@/lib/deliveries/read';
import { replayDeliveries, retryDelivery } from '@/lib/deliveries/replay';
import { listEvents } from '@/lib/events/read';
import { MOST_CANDIDATES, RECENT_ROWS } from '@/lib/events/search';
import { listIncidents } from '@/lib/incidents/read';
import { acceptEvents } from '@/lib/ingest/accept';
import { createTestApp } from '../support/test-app';

test('the log pages, filters and searches', async () => {
  const app = await createTestApp();
  await app.addChannel();
  const receipts = await app.emit([
    { title: '100% full', severity: 'critical' },
    { title: 'Über 100 MB' },
    { title: 'other' },
  ]);
  const titles = async (query: object) => (await app.deliveries(query)).map(({ title }) => title);
  expect(await titles({ q: '100%' })).toEqual(['100% full']);
  expect(await titles({ q: ' über ' })).toEqual(['Über 100 MB']);
  expect(await titles({ q: receipts[2].traceId })).toEqual(['other']);
  expect(await titles({ severity: 'Critical,warning', status: 'pending' })).toEqual(['100% full']);

  const first = await listDeliveries(app.admin, { limit: '2' });
  const second = await listDeliveries(app.admin, { limit: '2', cursor: first.nextCursor });
  expect([first.data.length, second.data.length, second.nextCursor]).toEqual([2, 1, null]);
});

test('failed messages are replayed singly, by selection or by time, under the same id', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  slack.reply = () => [400, 'no_text'];
  for (const title of ['a', 'b', 'c', 'd']) {
    await app.emit({ title });
    await app.pass(60_000);
  }
  const [a, b, c, d] = await app.deliveries({ status: 'failed' });
  slack.reply = () => [200, 'ok'];

  expect(await replayDeliveries(app.admin, { failedSince: d.finishedAt })).toEqual({ replayed: 1 });
  expect(await replayDeliveries(app.admin, { ids: [b.id, d.id] })).toEqual({ replayed: 1 });
  expect(await retryDelivery(app.admin, a.id)).toMatchObject({ status: 'pending' });
  await app.pass(5000, 1000);
  expect((await app.deliveries({ status: 'failed' })).map(({ id }) => id)).toEqual([c.id]);
  await expect(retryDelivery(app.admin, a.id)).rejects.toMatchObject({
    code: 'conflict',
    message: 'This message was already delivered.',
  });
});

test('replaying an overtaken message leaves the channel with the incident’s true state', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  slack.reply = ({ raw }) => (/resolved/i.test(raw) ? [200, 'ok'] : [400, 'no_text']);
  await app.emit([
    { title: 'disk', status: 'firing', dedupKey: 'a' },
    { status: 'resolved', dedupKey: 'a' },
  ]);
  await app.pass(3000, 1000);
  const [opened] = await app.deliveries({ status: 'failed' });
  slack.reply = () => [200, 'ok'];
  await retryDelivery(app.admin, opened.id);
  await app.pass(3000, 1000);
  expect(slack.hits.slice(-2).map(({ raw }) => /resolved/i.test(raw))).toEqual([false, true]);
});

test('the CSV holds every matching row, and no cell becomes a formula', async () => {
  const app = await createTestApp();
  await app.addChannel();
  await app.emit(Array.from({ length: 1000 }, (_, i) => ({ title: `n${i}` })));
  await app.emit([{ title: '=cmd|"x"' }, { title: 'a, b' }, { title: 'left out', severity: 'critical' }]);
  let csv = '';
  for await (const piece of exportDeliveries(app.as('viewer'), { severity: 'info' })) csv += piece;
  const lines = csv.trimEnd().split('\r\n');
  expect(lines).toHaveLength(1003);
  expect(lines[0]).toMatch(/^\uFEFFid,created_at,/);
  expect(lines[1]).toContain(',"a, b",');
  expect(lines[2]).toContain(`,"'=cmd|""x""",`);
});

test('a search finds the same beyond the recent rows, where it goes by the index', async () => {
  const app = await createTestApp();
  await app.addChannel('webhook', { name: 'Pager' });
  const alert = (title: string, severity = 'warning') => ({
    title,
    severity,
    status: 'firing',
    dedupKey: `key ${title}`,
  });
  const titles = [
    ...['Oldest needle', '50% Needle'],
    ...Array.from({ length: MOST_CANDIDATES + 1 }, (_, index) => `Straw ${index}`),
    ...Array.from({ length: RECENT_ROWS }, (_, index) => `Hay ${index}`),
    'Newest needle',
  ];
  const [oldest] = await app.emit([alert(titles[0], 'critical'), alert(titles[1])]);
  for (let start = 2; start < titles.length; start += 1000)
    await app.emit(titles.slice(start, start + 1000).map((title) => alert(title)));
  const stranger = await app.otherWorkspace();
  await acceptEvents(stranger, alert('Another needle'));

  for (const list of [listDeliveries, listIncidents, listEvents]) {
    const found = async (query: object) => (await list(app.admin, query)).data.map(({ title }) => title);
    expect(await found({ q: 'NEEDLE' })).toEqual(['Newest needle', '50% Needle', 'Oldest needle']);
    expect(await found({ q: '0% n' })).toEqual(['50% Needle']);
    expect(await found({ q: 'needle', severity: 'warning' })).toEqual(['Newest needle', '50% Needle']);
    expect(await found({ q: 'pitchfork' })).toEqual([]);
    const { nextCursor: cursor } = await list(app.admin, { q: 'needle', limit: 2 });
    expect(await found({ q: 'needle', cursor })).toEqual(['Oldest needle']);
  }
  expect((await listIncidents(app.admin, { q: '#1' })).data).toMatchObject([{ title: 'Oldest needle' }]);
  expect((await listEvents(app.admin, { q: 'key Oldest needle' })).data).toMatchObject([{ id: oldest.id }]);
  for (const q of [oldest.traceId.toUpperCase(), oldest.id])
    expect(await app.deliveries({ q })).toMatchObject([{ title: 'Oldest needle' }]);

  // More matches than the index is asked for at once.
  const straw = await findDeliveries(app.admin, { q: 'straw' }, { limit: MOST_CANDIDATES + 5 });
  expect(straw.map(({ title }) => title)).toEqual(
    titles.filter((title) => title.startsWith('Straw')).toReversed(),
  );
  expect(await findDeliveries(app.admin, { q: 'pager' }, { limit: titles.length })).toHaveLength(
    titles.length,
  );
});
