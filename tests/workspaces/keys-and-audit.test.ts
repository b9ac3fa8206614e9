import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { fieldChanges } from '@/components/settings/audit-wording';
import { createApiKey, getApiKey, revokeApiKey } from '@/lib/access/api-keys';
import { writeAudit } from '@/lib/access/audit';
import { listAuditEntries } from '@/lib/access/audit-log';
import type { Context } from '@/lib/access/context';
import { actorForApiKey } from '@/lib/access/key-actor';
import { isUnderPrefix } from '@/lib/access/path-prefixes';
import { DAY, HOUR, later, SECOND } from '@/lib/platform/clock';
import { CLIENT_HEADER } from '@/lib/platform/limits/client-address';
import { apiAs, callApi } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

const EVENTS = 'http://127.0.0.1/api/v1/events';
const inTime = (milliseconds: number) => later(app.clock.now(), milliseconds).toISOString();

async function keyWith(input: object, context: Context = app.admin) {
  const made = await createApiKey(context, { name: 'limited', role: 'admin', ...input });
  const call = (method: string, target: string, body?: unknown) =>
    callApi(method, target, body, { 'x-api-key': made.key });
  return { ...made, call };
}

test('a key keeps to its paths, however they were typed', async () => {
  const { call, pathPrefixes } = await keyWith({
    pathPrefixes: [' API/v1/Events/ ', '/api/v1/events/*', '/api/v1/workspace'],
  });
  expect(pathPrefixes).toEqual(['/api/v1/events', '/api/v1/workspace']);
  expect((await call('POST', '/events', { title: 'x' })).status).toBe(202);
  expect((await call('GET', '/workspace')).status).toBe(200);
  expect((await call('GET', '/workspaces')).json).toMatchObject({
    status: 403,
    detail: expect.stringContaining('/api/v1/events'),
  });
  expect((await call('GET', '/channels?path=/api/v1/events')).status).toBe(403);
  for (const prefix of [
    '',
    '/',
    '/events',
    '/api/v1/events/..',
    '/api/*/events',
    '/api/v1/%65vents',
    '/api//v1',
  ])
    await expect(keyWith({ pathPrefixes: [prefix] }), prefix).rejects.toThrow(
      /^pathPrefixes\.0: Must be a path/,
    );
});

test('no spelling of a path that passes a prefix resolves to a place outside it', () => {
  const piece = fc.constantFrom(
    '/',
    '/',
    '.',
    '..',
    '%2e',
    '%2E',
    '%2f',
    '%5c',
    '\\',
    '%25',
    '%252e',
    '%',
    ';',
    's',
    'channels',
  );
  const resolve = (path: string) =>
    new URL(path.replace(/%(2[ef5]|5c)/gi, decodeURIComponent), EVENTS).pathname;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const path = `/api/v1/events${pieces.join('')}`;
      if (isUnderPrefix(path, ['/api/v1/events']))
        expect(resolve(resolve(path))).toMatch(/^\/api\/v1\/events(\/|$)/);
    }),
    { seed: 6, numRuns: 3000 },
  );
  expect(isUnderPrefix('/api/v1/events/some%20id/', ['/api/v1/events'])).toBe(true);
});

test('a limited or expiring key hands out nothing broader, itself included', async () => {
  const limits = { pathPrefixes: ['/api/v1/api-keys', '/api/v1/incidents'], expiresAt: inTime(DAY) };
  const { call, id } = await keyWith(limits);
  const mint = async (more: object) =>
    (await call('POST', '/api-keys', { name: 'k', role: 'admin', ...limits, ...more })).status;
  for (const broader of [
    { pathPrefixes: [] },
    { pathPrefixes: ['/api/v1'] },
    { pathPrefixes: ['/api/v1/incidents', '/api/v1/incidents-too'] },
    { expiresAt: null },
    { expiresAt: inTime(DAY + SECOND) },
    { operator: true },
  ]) {
    expect(await mint(broader), JSON.stringify(broader)).toBe(403);
    expect((await call('PATCH', `/api-keys/${id}`, broader)).status).toBe('operator' in broader ? 422 : 403);
  }
  expect((await call('POST', '/api-keys', { name: 'k', role: 'viewer' })).status).toBe(403);
  expect(await mint({ pathPrefixes: ['/api/v1/incidents/bulk'], expiresAt: inTime(HOUR) })).toBe(201);
  expect((await call('PATCH', `/api-keys/${id}`, { name: 'renamed' })).json).toMatchObject({
    name: 'renamed',
    ...limits,
  });

  const operators = await keyWith({ operator: true }, app.operator);
  const admin = await apiAs(app.admin);
  for (const [method, tail] of [
    ['PATCH', ''],
    ['DELETE', ''],
    ['POST', '/revoke'],
  ])
    expect(
      (
        await admin(
          method,
          `/api-keys/${operators.id}${tail}`,
          method === 'PATCH' ? { operator: false } : undefined,
        )
      ).status,
    ).toBe(403);
});

test('an operator’s key is in the installation’s log too, which outlasts its workspace', async () => {
  const { id } = await keyWith({ operator: true }, app.operator);
  await revokeApiKey(app.operator, id);
  const plain = await keyWith({}, app.operator);
  const actionsOn = async (target: string) =>
    (await listAuditEntries(app.operator, { scope: 'installation', target })).data.map(
      ({ action }) => action,
    );
  expect([await actionsOn(id), await actionsOn(plain.id)]).toEqual([
    ['api-key.revoked', 'api-key.created'],
    [],
  ]);
});

test('expiry and revocation hold at once in every process, and say which it was', async () => {
  const { runtime: other } = await app.addProcess();
  const [brief, doomed] = [await keyWith({ expiresAt: inTime(HOUR) }), await keyWith({})];
  for (const { key } of [brief, doomed]) expect(await actorForApiKey(other, key, EVENTS)).toBeDefined();
  await revokeApiKey(app.admin, doomed.id);
  await expect(actorForApiKey(other, doomed.key, EVENTS)).rejects.toThrow(/was revoked/);
  app.clock.advance(HOUR);
  expect((await brief.call('GET', '/events')).json).toMatchObject({
    status: 401,
    detail: expect.stringContaining('expired'),
  });
  expect(await getApiKey(app.admin, brief.id)).toMatchObject({
    status: 'expired',
    lastUsedAt: inTime(-HOUR),
  });
  await expect(keyWith({ expiresAt: inTime(0) })).rejects.toThrow('expiresAt: Must be in the future');
});

test('a lookup is one read, and a write that notes the use at most once a minute', async () => {
  const { key, id } = await keyWith({});
  const [first, lastUses] = [inTime(0), [] as unknown[]];
  const spies = [vi.spyOn(app.runtime.sql, 'query'), vi.spyOn(app.runtime.sql, 'execute')];
  for (const wait of [0, 59 * SECOND, SECOND]) {
    app.clock.advance(wait);
    await actorForApiKey(app.runtime, key, EVENTS);
    lastUses.push((await getApiKey(app.admin, id)).lastUsedAt);
  }
  const [reads, writes] = spies.map(
    (spy) => spy.mock.calls.filter(([text]) => text.includes('api_keys')).length,
  );
  expect({ reads, writes }).toEqual({ reads: 3, writes: 2 });
  for (const spy of spies) spy.mockRestore();
  expect(lastUses).toEqual([first, first, inTime(0)]);
});

test('each action is logged with who, from where and what changed, and can be filtered', async () => {
  const [api, receiver] = [await apiAs(await app.otherWorkspace()), await startReceiver()];
  const post = async (target: string, body?: unknown) =>
    (await api('POST', target, body, { [CLIENT_HEADER]: '203.0.113.9' })).json;
  receiver.reply = () => [400];
  const channel = await post('/channels', {
    name: '100% ours',
    kind: 'webhook',
    filter: null,
    config: { url: `${receiver.url}/hidden-part` },
  });
  const { deliveryId } = await post(`/channels/${channel.id}/test`);
  await post(`/deliveries/${deliveryId}/retry`);
  await post('/send', { channelIds: [channel.id], event: { title: 'Deploy done' } });
  await post('/events', { title: 'Disk full', status: 'firing' });
  app.clock.advance(HOUR);
  await post('/incidents/1/snooze', { seconds: 3600 });
  await post('/incidents/1/notes', { text: 'Looking' });
  await post('/incidents/1/resolve');

  const find = async (query: string) => (await api('GET', `/audit-entries?${query}`)).json.data.toReversed();
  const entries = await find('actor=203.0.113.9');
  expect(entries).toMatchObject([
    { action: 'channel.created', actor: { type: 'api-key', name: 'admin key' }, ipAddress: '203.0.113.9' },
    { action: 'channel.tested', targetId: channel.id },
    { action: 'delivery.replayed', targetId: deliveryId },
    { action: 'channel.sent', targetId: channel.id, changes: { title: { to: 'Deploy done' } } },
    { action: 'incident.snoozed', changes: { status: { from: 'open' }, reopenAt: { to: inTime(HOUR) } } },
    { action: 'incident.noted', changes: { note: { to: 'Looking' } } },
    { action: 'incident.resolved', targetName: '#1 Disk full' },
  ]);
  for (const secret of ['hidden-part', channel.secret]) expect(JSON.stringify(entries)).not.toContain(secret);
  for (const [query, count] of Object.entries({
    'actor=ADMIN+KEY': 7,
    'action=incident': 3,
    'action=inc': 0,
    'action=%25': 0,
    'action=channel.tested': 1,
    'target=%25': 3,
    [`target=${channel.id}`]: 3,
    [`since=${inTime(0)}`]: 3,
    [`until=${inTime(0)}&actor=key`]: 4,
  }))
    expect(await find(query), query).toHaveLength(count);
  expect((await (await apiAs(app.admin))('GET', `/audit-entries/${entries[0].id}`)).status).toBe(404);
});

test('an export holds every entry, with no formula and no secret', async () => {
  const admin = await app.otherWorkspace();
  const name = (index: number) => `${'=+-@'[index % 4]}SUM(${index}),"x"\nÉ`;
  const records = Array.from({ length: 1001 }, (_, index) => ({
    action: 'thing.made',
    target: { id: 'id', name: name(index) },
    after: { passwordHash: 'marker', sealedConfig: 'marker', groupKey: 'shown' },
  }));
  await writeAudit(app.runtime.sql, admin, ...records);
  const { key } = await keyWith({}, admin);
  const { GET } = await import('@/app/api/v1/audit-entries/export/route');
  const download = async (format: string) =>
    (
      await GET(new Request(`${EVENTS}?action=thing&format=${format}`, { headers: { 'x-api-key': key } }))
    ).text();

  const rows: any[] = parse(await download('csv'), { columns: true, bom: true });
  expect(rows.map(({ target }) => target).reverse()).toEqual(records.map(({ target }) => `'${target.name}`));
  const lines = (await download('jsonl'))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map(({ targetName }) => targetName).reverse()).toEqual(
    records.map(({ target }) => target.name),
  );
  expect(lines[0].changes).toEqual({
    passwordHash: { to: '[redacted]' },
    sealedConfig: { to: '[redacted]' },
    groupKey: { to: 'shown' },
  });
});

test('the sheet shows only the values that differ', () => {
  const step = (waitSeconds: number) => ({ targets: [{ type: 'team', id: 'a' }], waitSeconds });
  const changes = {
    steps: { from: [step(60), step(60)], to: [step(60), step(300)] },
    filter: { from: {}, to: null },
    note: { to: null },
  };
  expect(fieldChanges({ changes })).toEqual([
    { path: ['steps', '2', 'waitSeconds'], from: 60, to: 300 },
    { path: ['filter'], from: {}, to: null },
  ]);
});
