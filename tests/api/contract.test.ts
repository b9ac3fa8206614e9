import { expect, test } from 'vitest';
import { GET as health } from '@/app/api/health/route';
import { createApiKey, deleteApiKey } from '@/lib/access/api-keys';
import { apiAs, callApi } from '../support/api';
import { createTestApp } from '../support/test-app';

test('a key works in either header until it is deleted', async () => {
  const app = await createTestApp();
  const { key, id } = await createApiKey(app.admin, { name: 'ci', role: 'responder' });
  expect((await callApi('POST', '/events', { title: 'x' }, { 'x-api-key': key })).status).toBe(202);
  expect((await callApi('POST', '/channels', {}, { authorization: `bearer ${key}` })).status).toBe(403);
  await deleteApiKey(app.admin, id);
  expect((await callApi('GET', '/events', undefined, { 'x-api-key': key })).status).toBe(401);
});

test.each([
  ['{"title":', 400, /not valid JSON/],
  [{}, 422, /^title: Required/],
  [{ status: 'resolved' }, 422, /^dedupKey: Required when/],
  [[{ title: 'x' }, { title: 'x', severity: 'purple' }], 422, /^1\.severity: Must be one of/],
  [{ title: { nested: true } }, 422, /^title: Must be text/],
  [Array(1001).fill({ title: 'x' }), 422, /may hold 1000 events/],
  [{ title: 'x'.repeat(5 * 1024 * 1024) }, 413, /5 MiB/],
])(
  'bad events get a problem that names the cause, and nothing is stored (%#)',
  async (body, status, detail) => {
    const app = await createTestApp();
    const answer = await (await apiAs(app.admin))('POST', '/events', body);
    expect([answer.status, answer.headers.get('content-type')]).toEqual([status, 'application/problem+json']);
    expect(answer.json.detail).toMatch(detail);
    expect(await app.runtime.db.event.count()).toBe(0);
  },
);

test('an event reads the same however it was saved', async () => {
  const app = await createTestApp();
  const api = await apiAs(app.admin);
  const text = '{\r\n "title": " Café € ", "severity": " CRITICAL", "body": null\r\n}\r\n';
  const windows1252 = Buffer.from(text.replace('€', '\x80'), 'latin1');
  for (const body of [
    text,
    `\uFEFF${text}`,
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
    windows1252,
  ]) {
    expect((await api('POST', '/events', body)).status).toBe(202);
  }
  expect((await api('GET', '/events')).json.data).toMatchObject(
    Array(5).fill({ title: 'Café €', severity: 'critical' }),
  );
});

test('/send passes filters and reports each channel', async () => {
  const app = await createTestApp();
  const api = await apiAs(app.admin, 'responder');
  const [good, bad] = [await app.addChannel('webhook', { filter: null }), await app.addChannel()];
  bad.reply = () => [500];
  const send = (...channelIds: string[]) => api('POST', '/send', { channelIds, event: { title: 'now' } });
  expect(await send(good.id, bad.id)).toMatchObject({
    status: 200,
    json: {
      results: [
        { channelId: good.id, success: true },
        { channelId: bad.id, success: false, error: expect.stringContaining('500') },
      ],
    },
  });
  expect((await send(bad.id)).status).toBe(502);
  await app.pass(60_000);
  expect([good.hits.length, bad.hits.length]).toEqual([1, 2]);
});

test('the guard’s refusal names the setting that lifts it', async () => {
  const app = await createTestApp({ env: { TOCSIN_ALLOW_PRIVATE_NETWORKS: '' } });
  const hook = await app.addChannel();
  const { status, json } = await (await apiAs(app.admin))('POST', `/channels/${hook.id}/test`);
  expect([status, hook.hits.length]).toEqual([502, 0]);
  expect(json.error).toContain('TOCSIN_ALLOW_PRIVATE_NETWORKS');
});

test('health needs a worker that has been seen lately', async () => {
  const app = await createTestApp();
  expect((await health()).status).toBe(503);
  await app.settle();
  expect((await health()).status).toBe(200);
  app.clock.advance(11_000);
  expect((await health()).status).toBe(503);
});

test('the live stream tells of changes made by any process', async () => {
  const app = await createTestApp();
  const { response } = await (await apiAs(app.admin, 'viewer'))('GET', '/live');
  const other = await app.addProcess();
  let seen = '';
  for await (const chunk of response.body!) {
    seen += Buffer.from(chunk).toString();
    if (seen.includes('incidents')) break;
    if (seen.includes('*')) other.runtime.live.publish(app.workspaceId, 'incidents');
  }
  expect(seen).toContain('data: ["incidents"]');
});
