import { expect, test } from 'vitest';
import { deleteChannel, updateChannel } from '@/lib/channels/manage';
import { getChannel } from '@/lib/channels/read';
import { resumeChannel } from '@/lib/channels/resume';
import { getDelivery } from '@/lib/deliveries/read';
import { testChannel } from '@/lib/dispatch/send-test';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

const statuses = async (app: TestApp, channelId: string) =>
  (await app.deliveries({ channelId })).map(({ status }) => status);
const health = async (app: TestApp, id: string) => (await getChannel(app.admin, id)).health;

async function withDeadChannel() {
  const app = await createTestApp();
  const fallback = await app.addChannel('webhook', { filter: null });
  const watcher = await app.addChannel('webhook', { filter: { types: ['channel.*'] } });
  const dead = await app.addChannel('webhook', { fallbackChannelId: fallback.id });
  dead.reply = () => [410, 'gone'];
  await app.emit({ title: 'first', status: 'firing', dedupKey: 'a' });
  await app.settle();
  await app.emit({ title: 'second' });
  await app.settle();
  return { app, dead, fallback, watcher };
}

test('a dead credential pauses the channel, holds its messages, uses the fallback and tells people', async () => {
  const { app, dead, fallback, watcher } = await withDeadChannel();
  await app.emit({ status: 'resolved', dedupKey: 'a' });
  await app.pass(3 * 86_400_000, 86_400_000);

  expect(dead.hits).toHaveLength(1);
  expect(await statuses(app, dead.id)).toEqual(['held', 'held', 'held']);
  expect(await health(app, dead.id)).toMatchObject({
    status: 'paused',
    pauseReason: 'credential',
    heldCount: 3,
  });
  expect(fallback.taken()).toEqual(['incident.opened first', 'notice second', 'incident.resolved first']);
  expect(watcher.taken()).toEqual([`channel.paused The channel “${dead.name}” is paused`]);
});

test('mended settings let new messages flow, and held ones wait to be asked for', async () => {
  const { app, dead } = await withDeadChannel();
  const mended = await startReceiver();
  await updateChannel(app.admin, dead.id, { config: { url: mended.url } });
  await app.emit({ title: 'third' });
  await app.settle();
  expect(mended.taken()).toEqual(['notice third']);
  expect(await health(app, dead.id)).toMatchObject({ status: 'healthy', heldCount: 2 });

  await resumeChannel(app.admin, dead.id, { held: 'send' });
  await app.settle();
  expect(mended.taken().slice(1).sort()).toEqual(['incident.opened first', 'notice second']);
});

test('an unanswered offer does not keep back news of the same incident', async () => {
  const { app, dead } = await withDeadChannel();
  dead.reply = () => [200];
  expect(await testChannel(app.admin, dead.id)).toMatchObject({ success: true });
  await app.emit({ status: 'resolved', dedupKey: 'a' });
  await app.settle();
  expect(dead.taken().slice(1)).toEqual(['incident.opened first', 'incident.resolved first']);
});

test('renaming a paused channel does not resume it, and discarding leaves the reason in the log', async () => {
  const { app, dead } = await withDeadChannel();
  const { config } = await getChannel(app.admin, dead.id);
  await updateChannel(app.admin, dead.id, { name: 'renamed', config });
  expect((await health(app, dead.id)).status).toBe('paused');
  await resumeChannel(app.admin, dead.id, { held: 'discard' });
  await app.settle();
  expect(await app.deliveries({ channelId: dead.id })).toMatchObject(
    Array(2).fill({ status: 'suppressed', diagnosis: { code: 'discarded' } }),
  );
});

test('ten failures pause a channel; it is probed at least once a minute and resumes by itself', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  hook.reply = () => [503];
  await app.emit(Array.from({ length: 10 }, (_, i) => ({ title: `n${i}` })));
  await app.settle();
  expect(await health(app, hook.id)).toMatchObject({
    status: 'paused',
    pauseReason: 'failures',
    heldCount: 10,
  });

  await app.pass(600_000, 30_000);
  for (let minute = 0; minute < 3; minute++) {
    const before = hook.hits.length;
    await app.pass(60_000, 5000);
    expect(hook.hits.length - before).toBeOneOf([1, 2]);
  }
  hook.reply = () => [200];
  await app.pass(60_000, 5000);
  expect(hook.taken()).toHaveLength(10);
  expect(await health(app, hook.id)).toMatchObject({ status: 'healthy', heldCount: 0, waitingCount: 0 });
});

test('one message that always fails does not keep others from a channel', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  hook.reply = ({ json }) => (json.data.title === 'poison' ? [500] : [200]);
  await app.emit({ title: 'poison' });
  await app.pass(900_000, 60_000);
  expect((await health(app, hook.id)).status).toBe('paused');
  await app.emit({ title: 'real' });
  await app.pass(6000, 1000);
  expect(hook.taken()).toEqual(['notice real']);
});

test('a card rejected as malformed is sent once more as plain text', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack');
  slack.reply = ({ raw }) => (raw.includes('"blocks"') ? [400, 'invalid_blocks'] : [200, 'ok']);
  await app.emit({ title: 'awkward' });
  await app.settle();
  const delivery = await getDelivery(app.admin, (await app.deliveries())[0].id);
  expect(delivery).toMatchObject({
    status: 'delivered',
    attemptCount: 2,
    warnings: [expect.stringContaining('plain text')],
  });
  expect(delivery.attempts.map(({ replyStatus }) => replyStatus)).toEqual([400, 200]);
  expect(slack.hits[1].json.text).toContain('awkward');
});

test('switching a channel off holds what waits; deleting it says why nothing was sent', async () => {
  const app = await createTestApp();
  const [off, gone] = [await app.addChannel(), await app.addChannel()];
  await app.emit({ title: 'waiting' });
  await updateChannel(app.admin, off.id, { enabled: false });
  await deleteChannel(app.admin, gone.id);
  await app.settle();
  expect(await app.deliveries({ channelId: off.id })).toMatchObject([
    { status: 'held', holdReason: 'disabled' },
  ]);
  expect(await app.deliveries({ channelId: gone.id })).toMatchObject([
    { status: 'suppressed', diagnosis: { code: 'channel_deleted' } },
  ]);

  await updateChannel(app.admin, off.id, { enabled: true });
  await app.settle();
  expect([off.taken(), gone.taken()]).toEqual([['notice waiting'], []]);
});
