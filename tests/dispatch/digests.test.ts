import { expect, test } from 'vitest';
import { replayDeliveries } from '@/lib/deliveries/replay';
import { createTestApp } from '../support/test-app';

const alerts = (count: number, severity: string) =>
  Array.from({ length: count }, (_, i) => ({
    title: `${severity}-${i}`,
    status: 'firing',
    dedupKey: `${severity}-${i}`,
    severity,
  }));

test('a backlog that the pace can clear in a minute is sent card by card', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  await app.emit(alerts(30, 'warning'));
  await app.pass(31_000, 1000);
  expect(slack.hits).toHaveLength(30);
  expect(slack.hits.filter(({ raw }) => raw.includes('Digest'))).toEqual([]);
});

test('a larger one is folded into digests, critical first, and the log says which carried what', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  await app.emit([
    ...alerts(400, 'warning'),
    ...alerts(5, 'critical'),
    { status: 'resolved', dedupKey: 'critical-4' },
  ]);
  await app.pass(12_000, 1000);

  expect(slack.hits).toHaveLength(10);
  for (let i = 0; i < 5; i++) expect(slack.hits[0].raw).toContain(`critical-${i}`);
  expect(slack.hits[0].raw).toContain('critical-4 (resolved)');
  const rows = await app.runtime.db.delivery.findMany();
  const digestIds = rows.filter(({ type }) => type === 'digest').map(({ id }) => id);
  const carried = rows.filter(({ type }) => type !== 'digest');
  expect(carried).toHaveLength(406);
  expect(
    carried.filter(({ status, digestId }) => status !== 'delivered' || !digestIds.includes(digestId!)),
  ).toEqual([]);
  const [first] = await app.deliveries({ q: 'critical-0', digestId: digestIds.toSorted()[0] });
  expect(slack.hits[0].raw).toContain(`/deliveries?digestId=${first.digestId}`);
});

test.each([5, 100])(
  '%i messages of workflows neither keep a page waiting nor put it in a digest',
  async (count) => {
    const app = await createTestApp();
    const slack = await app.addChannel('slack');
    const followUps = Array.from({ length: count }, () => ({ title: 'More', type: 'workflow.message' }));
    await app.emit([...followUps, ...alerts(1, 'info')]);
    await app.pass(6000, 1000);
    const rows = await app.deliveries({ limit: 200 });
    expect(slack.hits[0].raw).toContain('info-0');
    expect(rows.find(({ incidentId }) => incidentId)).toMatchObject({ digestId: null });
    expect(rows.filter(({ status }) => status !== 'delivered')).toEqual([]);
  },
);

test('a message that follows a folded one waits for its digest', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  await app.emit(alerts(200, 'info'));
  await app.settle();
  await app.emit({ title: 'now critical', status: 'firing', dedupKey: 'info-199', severity: 'critical' });
  await app.pass(15_000, 1000);
  const position = (text: string) => slack.hits.findIndex(({ raw }) => raw.includes(text));
  expect(position('info-199')).toBeGreaterThanOrEqual(0);
  expect(position('now critical')).toBeGreaterThan(position('info-199'));
});

test('when a digest fails, what it carried fails with it and can be replayed', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  const start = app.clock.now().toISOString();
  slack.reply = () => [400, 'invalid_payload'];
  await app.emit(alerts(80, 'warning'));
  await app.pass(5000, 1000);
  const count = (status: 'failed' | 'delivered') =>
    app.runtime.db.delivery.count({ where: { status, type: 'incident.opened' } });
  expect(await count('failed')).toBe(80);

  slack.reply = () => [200, 'ok'];
  expect(await replayDeliveries(app.admin, { failedSince: start })).toEqual({ replayed: 80 });
  await app.pass(6000, 1000);
  expect(await count('delivered')).toBe(80);
});
