import { expect, test, vi } from 'vitest';
import { getDelivery } from '@/lib/deliveries/read';
import { claimWork } from '@/lib/dispatch/claim';
import { LEASE_MS } from '@/lib/dispatch/lease';
import { startWorker } from '@/workers/start-worker';
import { createTestApp } from '../support/test-app';

const notices = (count: number, more = {}) =>
  Array.from({ length: count }, (_, i) => ({ title: `n${i}`, ...more }));

test('a destination that refuses connections for ten seconds gets the message once, soon after', async () => {
  const app = await createTestApp({ now: '2027-01-15T10:00:02Z' });
  const hook = await app.addChannel();
  await hook.down();
  await app.emit({ title: 'disk', status: 'firing' });
  await app.settle();
  await app.pass(7750, 250);
  await hook.up();
  await app.pass(8000, 500);

  expect(hook.taken()).toEqual(['incident.opened disk']);
  const [{ id }] = await app.deliveries();
  const { attempts, status, diagnosis } = await getDelivery(app.admin, id);
  expect([status, diagnosis]).toEqual(['delivered', undefined]);
  expect(attempts.length).toBeGreaterThan(3);
  for (const failed of attempts.slice(0, -1))
    expect(failed.diagnosis).toMatchObject({ class: 'retry', cause: expect.stringMatching(/refused/) });
  expect(attempts.at(-1)).toMatchObject({ replyStatus: 200, replyExcerpt: 'ok' });
});

test.each(['webhook', 'slack'])('Retry-After stops the whole %s channel, and no other', async (kind) => {
  const app = await createTestApp();
  const [busy, other] = [await app.addChannel(kind), await app.addChannel()];
  busy.reply = () => (busy.hits.length === 1 ? [429, '', { 'retry-after': '30' }] : [200, 'ok']);
  await app.emit(notices(1));
  await app.settle();
  await app.emit(notices(4));
  await app.pass(29_999, 5000);
  expect([busy.hits.length, other.hits.length]).toEqual([1, 5]);

  await app.pass(6000, 1000);
  expect(busy.hits).toHaveLength(6);
  expect((await app.deliveries({ channelId: busy.id })).map(({ status }) => status)).toEqual(
    Array(5).fill('delivered'),
  );
});

test('retries grow from a second to hours, keep their id, and end visibly after a day', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  hook.reply = ({ json }) => (json.data.title === 'poison' ? [500, 'boom'] : [200, 'ok']);
  const [{ id: eventId }] = await app.emit({ title: 'poison' });
  const start = app.clock.now().getTime();
  const gaps: number[] = [];
  for (;;) {
    await app.settle();
    const [{ nextAttemptAt }] = await app.deliveries({ eventId });
    if (!nextAttemptAt) break;
    // Other traffic gets through, so the channel itself is not paused.
    await app.emit({ title: 'fine' });
    await app.settle();
    gaps.push(Date.parse(nextAttemptAt) - app.clock.now().getTime());
    app.clock.set(nextAttemptAt);
  }
  expect(gaps[0]).toBeGreaterThanOrEqual(1000);
  expect(gaps[0]).toBeLessThanOrEqual(1200);
  expect(Math.max(...gaps)).toBeGreaterThan(3_600_000);
  expect(app.clock.now().getTime() - start).toBe(86_400_000);
  const [delivery] = await app.deliveries({ eventId });
  expect(delivery).toMatchObject({
    status: 'failed',
    diagnosis: { cause: expect.stringContaining('gave up') },
  });
  expect(
    new Set(hook.hits.filter(({ status }) => status === 500).map(({ headers }) => headers['webhook-id'])),
  ).toEqual(new Set([delivery.id]));
});

test('a later message about an incident waits for an earlier one that is being retried', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  hook.reply = () => (hook.hits.length === 1 ? [503] : [200]);
  await app.emit([
    { title: 'a', status: 'firing', dedupKey: 'a' },
    { status: 'resolved', dedupKey: 'a' },
  ]);
  await app.settle();
  await app.emit({ title: 'unrelated' });
  await app.settle();
  await app.pass(1200);
  expect(hook.taken()).toEqual(['notice unrelated', 'incident.opened a', 'incident.resolved a']);
});

test('a dead worker’s messages are sent when its lease runs out', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  await app.emit(notices(3));
  expect((await claimWork(app.runtime, hook.id, 10))?.jobs).toHaveLength(3);
  await app.pass(LEASE_MS - 1);
  expect(hook.hits).toHaveLength(0);
  await app.pass(1);
  expect(hook.hits).toHaveLength(3);
});

test('three workers send each message once, in order within each incident', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  const workers = [app, await app.addProcess(), await app.addProcess()];
  const keys = Array.from({ length: 300 }, (_, i) => `k${i}`);
  await app.emit(
    keys.flatMap((dedupKey) =>
      ['firing', 'acknowledged', 'resolved'].map((status) => ({ title: dedupKey, dedupKey, status })),
    ),
  );
  await Promise.all(workers.map(({ settle }) => settle()));
  await app.settle();
  const taken = hook.taken();
  expect(taken).toHaveLength(900);
  for (const key of keys) {
    expect(taken.filter((line) => line.endsWith(` ${key}`))).toEqual(
      ['opened', 'acknowledged', 'resolved'].map((type) => `incident.${type} ${key}`),
    );
  }
});

test('workers share a channel’s pace, and critical messages go first', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  const second = await app.addProcess();
  await app.emit([...notices(8), { title: 'on fire', severity: 'critical' }]);
  await Promise.all([app.settle(), second.settle()]);
  const burst = slack.hits.length;
  expect(burst).toBeLessThan(6);
  expect(slack.hits[0].raw).toContain('on fire');
  app.clock.advance(1000);
  await Promise.all([app.settle(), second.settle()]);
  expect(slack.hits).toHaveLength(burst + 1);
});

test('a running worker is not held up by a channel that hangs', async () => {
  const app = await createTestApp();
  const [stuck, sound] = [await app.addChannel(), await app.addChannel()];
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  stuck.reply = () => released.then(() => [200]);
  const worker = await startWorker((await app.addProcess()).runtime);
  await app.emit(notices(100));
  await vi.waitFor(() => expect(sound.taken()).toHaveLength(100), 8000);
  expect(stuck.taken()).toHaveLength(0);
  release();
  await vi.waitFor(() => expect(stuck.taken()).toHaveLength(100), 8000);
  await worker.stop();
});

test('BullMQ carries a wake-up from one process to another', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  const topics: string[] = [];
  (await app.addProcess()).runtime.wakeups.listen((topic) => topics.push(topic));
  await app.emit({ title: 'wake up' });
  await vi.waitFor(() => expect(topics).toEqual([`deliveries:${hook.id}`]), 15_000);
});
