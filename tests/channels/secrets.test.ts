import { expect, test } from 'vitest';
import { listAuditEntries } from '@/lib/access/audit-log';
import { createChannel, updateChannel } from '@/lib/channels/manage';
import { getChannel } from '@/lib/channels/read';
import { getDelivery } from '@/lib/deliveries/read';
import { testChannel, testDraft } from '@/lib/dispatch/send-test';
import { startReceiver } from '../support/receiver';
import { createTestApp } from '../support/test-app';

async function withSecrets() {
  const app = await createTestApp();
  const receiver = await startReceiver();
  const headers = [
    { name: 'X-First', value: 'MARKER-first-1' },
    { name: 'Authorization', value: 'Bearer MARKER-second-2' },
  ];
  const config = { url: `${receiver.url}/MARKER-path-3?sig=MARKER%2Fquery4`, headers };
  return { app, receiver, channel: await createChannel(app.admin, { name: 'hook', config }) };
}

test('no secret is in a view, an attempt, the audit log or the database, even when the destination echoes it', async () => {
  const { app, receiver, channel } = await withSecrets();
  receiver.reply = ({ url, headers }) => [
    500,
    `${url} ${decodeURIComponent(url)} ${headers['x-first']} ${headers.authorization?.slice(7)}`,
  ];
  const result = await testChannel(app.admin, channel.id);
  const delivery = await getDelivery(app.admin, result.deliveryId);
  expect(delivery.attempts[0].request?.target).toBe(`POST http://127.0.0.1:${receiver.port}/••••`);

  const rows = await app.runtime.sql.query(
    'SELECT (SELECT json_agg(c) FROM channels c) AS c, (SELECT json_agg(s) FROM channel_states s) AS s',
  );
  const everything = JSON.stringify([
    result,
    delivery,
    rows,
    await getChannel(app.admin, channel.id),
    await listAuditEntries(app.admin, {}),
  ]);
  expect(everything).not.toContain('MARKER');
  expect(everything).not.toContain(channel.secret);
});

test('an edit keeps secrets that come back masked, also in a reordered list', async () => {
  const { app, receiver, channel } = await withSecrets();
  const { url, headers } = channel.config as any;
  await updateChannel(app.admin, channel.id, {
    config: { url, headers: [headers[1], { name: 'X-New', value: 'new' }] },
  });
  await testChannel(app.admin, channel.id);
  expect(receiver.hits[0]).toMatchObject({
    url: '/hook/MARKER-path-3?sig=MARKER%2Fquery4',
    headers: { authorization: 'Bearer MARKER-second-2', 'x-new': 'new' },
  });
  expect(receiver.hits[0].headers['x-first']).toBeUndefined();
});

test('a mask opens only the field that it came from', async () => {
  const { app, channel } = await withSecrets();
  const config = { headers: [{ name: 'X-Copy', value: channel.config.url }] };
  await expect(updateChannel(app.admin, channel.id, { config })).rejects.toMatchObject({
    fieldErrors: [{ field: 'config.headers.0.value' }],
  });
});

test('unsaved settings can be tested, and their failure leaves the saved channel alone', async () => {
  const { app, receiver, channel } = await withSecrets();
  expect(await testDraft(app.admin, { config: { url: receiver.url } })).toMatchObject({
    success: true,
    channelId: null,
  });
  receiver.reply = () => [410];
  const result = await testDraft(app.admin, { channelId: channel.id, config: channel.config });
  expect(result).toMatchObject({ success: false, diagnosis: { class: 'credential' } });
  expect((await getChannel(app.admin, channel.id)).health.status).toBe('untried');
  expect((await app.deliveries()).map(({ status }) => status)).toEqual(['delivered', 'failed']);
});

test.each([
  [{ name: 'HOOK', kind: 'inbox' }, /name: A channel named/],
  [{ name: 'x', kind: 'carrier-pigeon' }, /kind: Must be one of/],
  [{ name: 'x', kind: 'slack', config: {} }, /config\.url: Required/],
  [
    { name: 'x', kind: 'inbox', filter: { labels: [{ name: 'a', op: '=~', value: '(' }] } },
    /filter\.labels\.0\.value/,
  ],
  [{ name: 'x', kind: 'inbox', card: { titleTemplate: '{% if' } }, /card\.titleTemplate/],
  [
    { name: 'x', kind: 'inbox', fallbackChannelId: '00000000-0000-7000-8000-000000000000' },
    /fallbackChannelId/,
  ],
])('bad input names its field: %j', async (input, message) => {
  const { app } = await withSecrets();
  await expect(createChannel(app.admin, input)).rejects.toThrow(message);
});
