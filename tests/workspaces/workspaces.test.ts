import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApiKey } from '@/lib/access/api-keys';
import { listAuditEntries } from '@/lib/access/audit-log';
import { linkedWorkspace } from '@/lib/access/linked-workspace';
import { actorForSession, userForSession } from '@/lib/access/sessions';
import { createChannel } from '@/lib/channels/manage';
import { retryDelivery } from '@/lib/deliveries/replay';
import { sendNow } from '@/lib/dispatch/send-now';
import { policies } from '@/lib/escalation/policies';
import { acceptEvents } from '@/lib/ingest/accept';
import { readInvitation } from '@/lib/people/accept-invitation';
import { createInvitation } from '@/lib/people/invitations';
import { accountForReset, createResetLink } from '@/lib/people/reset-links';
import { DAY, MINUTE } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { importRecipients } from '@/lib/recipients/import/import-recipients';
import { recipients } from '@/lib/recipients/recipients';
import { addOperator, removeOperator } from '@/lib/workspaces/operators';
import { getUsage } from '@/lib/workspaces/usage';
import {
  changeWorkspace,
  createWorkspace,
  deleteWorkspace,
  listWorkspaces,
} from '@/lib/workspaces/workspaces';
import { startTwilio } from '../mail/payloads';
import { addPerson, tokenIn } from '../people/set-up';
import { apiAs, callApi } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

async function operatorApi(app: TestApp) {
  const { key } = await createApiKey(app.operator, { name: 'operator', role: 'admin', operator: true });
  return (method: string, target: string, body?: unknown) =>
    callApi(method, target, body, { 'x-api-key': key });
}

describe('with one installation', () => {
  let app: TestApp;
  beforeAll(async () => void (app = await createTestApp({ keep: true })));
  afterAll(() => app.close());

  async function addUser(workspaceIds: string[], more = {}) {
    const [id, createdAt] = [newId(), app.clock.now()];
    const create = workspaceIds.map((workspaceId, index) => ({
      workspaceId,
      role: index === 0 ? ('admin' as const) : ('viewer' as const),
      createdAt: new Date(index),
    }));
    const data = {
      id,
      email: `${id}@example.com`,
      name: 'Someone',
      createdAt,
      memberships: { create },
      ...more,
    };
    return { ...(await app.runtime.db.user.create({ data })), claims: { userId: id, epoch: 0 } };
  }

  test('only an operator makes workspaces, sets quotas and reaches into another', async () => {
    const operator = await operatorApi(app);
    const made = await operator('POST', '/workspaces', { name: ' Payments ', quotas: { channels: 1 } });
    expect([made.status, made.json.name, made.json.quotas.channels]).toEqual([201, 'Payments', 1]);
    expect((await operator('POST', '/workspaces', { name: 'PAYMENTS' })).status).toBe(409);
    const path = `/workspaces/${made.json.id}`;
    const changed = await operator('PATCH', path, { quotas: { retentionDays: 7 } });
    expect(changed.json).toMatchObject({
      quotas: { channels: 1, retentionDays: 7 },
      retention: { historyDays: 7 },
    });
    expect((await operator('PATCH', path, { quotas: { channels: -1 } })).json.detail).toBe(
      'quotas.channels: At least 0',
    );

    const { key } = (await operator('POST', `${path}/api-keys`, { name: 'theirs', role: 'admin' })).json;
    const own = (method: string, target: string, body?: unknown) =>
      callApi(method, target, body, { 'x-api-key': key });
    expect((await own('GET', '/workspaces')).json.data).toMatchObject([{ name: 'Payments', role: 'admin' }]);
    for (const [status, method, target, body] of [
      [403, 'POST', '/workspaces', { name: 'Mine' }],
      [403, 'PATCH', path, { quotas: { channels: null } }],
      [403, 'DELETE', `${path}?name=Payments`],
      [403, 'POST', '/api-keys', { name: 'more', role: 'admin', operator: true }],
      [403, 'POST', `/workspaces/${app.workspaceId}/api-keys`, { name: 'in', role: 'admin' }],
      [403, 'GET', '/audit-entries?scope=installation'],
      [404, 'GET', `/workspaces/${app.workspaceId}`],
      [422, 'PATCH', '/workspace', { quotas: { channels: null } }],
      [422, 'PATCH', '/workspace', { retentionDays: 8 }],
      [200, 'PATCH', '/workspace', { retentionDays: 7 }],
    ] as const)
      expect((await own(method, target, body)).status, `${method} ${target}`).toBe(status);
    const log = (await own('GET', '/audit-entries?action=workspace')).json.data;
    expect(log.map(({ actor }) => actor.name)).toEqual(['theirs', 'operator', 'operator']);
  });

  test('a request stays in the workspace that it names, and is never moved to another', async () => {
    const [first, second, foreign] = [
      app.workspaceId,
      ...(await Promise.all([app.otherWorkspace(), app.otherWorkspace()])).map(
        ({ actor }) => actor.workspaceId,
      ),
    ];
    const user = await addUser([first, second]);
    const enter = async (choice: object, { claims } = user) => {
      const actor = await actorForSession(app.runtime, claims, choice);
      return actor && [actor.workspaceId, actor.role];
    };
    expect(await enter({})).toEqual([first, 'admin']);
    expect(await enter({ preferred: second })).toEqual([second, 'viewer']);
    expect(await enter({ preferred: second, pinned: first })).toEqual([first, 'admin']);
    expect(await enter({ preferred: foreign })).toEqual([first, 'admin']);
    for (const pinned of [foreign, 'nonsense']) expect(await enter({ pinned })).toBeUndefined();
    expect(await enter({ pinned: foreign }, await addUser([], { operator: true }))).toEqual([
      foreign,
      'admin',
    ]);

    await app.runtime.db.membership.updateMany({
      where: { userId: user.id, workspaceId: second },
      data: { disabledAt: new Date() },
    });
    expect(await enter({ pinned: second })).toBeUndefined();
    const context = { ...app.admin, actor: { ...app.admin.actor, id: user.id } };
    expect((await listWorkspaces(context, {})).data.map(({ id }) => id)).toEqual([first]);

    const [{ incidentId }] = (await acceptEvents(app.as('admin', foreign), { title: 'x', status: 'firing' }))
      .events;
    expect(await linkedWorkspace(app.runtime, `/incidents/${incidentId}`)).toBe(foreign);
    expect(await linkedWorkspace(app.runtime, '/incidents/1')).toBeUndefined();

    const stranded = await addUser([foreign]);
    await deleteWorkspace(app.operator, foreign, { name: 'Other' });
    expect(await enter({ preferred: foreign }, stranded)).toBeUndefined();
    expect(await userForSession(app.runtime, stranded.claims)).toMatchObject({ memberships: [] });
  });

  test('two operators cannot remove each other at once', async () => {
    await app.runtime.db.user.updateMany({ data: { operator: false } });
    const people = [await addUser([]), await addUser([])];
    for (const { email } of people) await addOperator(app.operator, { email: ` ${email.toUpperCase()}` });
    await expect(addOperator(app.admin, { email: people[0].email })).rejects.toMatchObject({
      code: 'forbidden',
    });
    await expect(addOperator(app.operator, { email: 'nobody@example.com' })).rejects.toThrow(/Invite them/);
    const results = await Promise.allSettled(people.map(({ id }) => removeOperator(app.operator, id)));
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });

  test('quotas hold against requests that race, and against an import', async () => {
    const { id } = await createWorkspace(app.operator, {
      name: 'Small',
      quotas: { channels: 2, recipients: 2 },
    });
    const admin = app.as('admin', id);
    const hook = { kind: 'webhook', config: { url: (await startReceiver()).url } };
    const tries = await Promise.allSettled(
      [...'abcde'].map((name) => createChannel(admin, { name, ...hook })),
    );
    expect(tries.flatMap((each) => (each.status === 'rejected' ? each.reason.message : []))).toEqual(
      Array(3).fill(expect.stringContaining('has 2 channels and a quota of 2')),
    );

    const file = (...names: string[]) => ({ read: () => Buffer.from(['name', ...names].join('\r\n')) });
    const ana = await recipients.create(admin, { name: 'Ana' });
    const { errors } = await importRecipients(admin, file('Ana', 'Ben', 'Cy'), { dryRun: 'true' });
    expect(errors).toMatchObject([{ row: 4, message: expect.stringContaining('2 more cannot be added') }]);
    await expect(importRecipients(admin, file('Ben', 'Cy'))).rejects.toThrow(/quota of 2/);
    await importRecipients(admin, file('Ana', 'Ben'));
    await expect(recipients.create(admin, { name: 'Cy' })).rejects.toMatchObject({ code: 'conflict' });

    await changeWorkspace(app.operator, id, { quotas: { recipients: 1 } });
    await recipients.update(admin, ana.id, { name: 'Anna' });
    expect((await (await apiAs(admin, 'viewer'))('GET', '/usage')).json.quotas).toMatchObject({
      channels: { used: 2, quota: 2 },
      recipients: { used: 2, quota: 1 },
    });
  });
});

test('no link made earlier gives anyone an operator’s powers', async () => {
  const app = await createTestApp();
  const opens = async ({ url }) =>
    Boolean(await accountForReset(app.runtime.db, tokenIn(url), app.clock.now()));
  const [stayer, leaver] = [
    await addPerson(app.admin),
    await addPerson(app.admin, 'admin', { operator: true }),
  ];
  const byAdmin = await createResetLink(app.admin, stayer.id);
  await addOperator(app.operator, { email: stayer.email });
  expect.soft(await opens(byAdmin)).toBe(false);

  const { workspaceId } = (await app.otherWorkspace()).actor;
  const visiting = { ...leaver.context, actor: { ...leaver.context.actor, workspaceId } };
  const { url } = await createInvitation(visiting, { email: leaver.email, role: 'admin' });
  const kept = await createResetLink(leaver.context, stayer.id);
  expect(await opens(kept)).toBe(true);
  await removeOperator(app.operator, leaver.id);
  expect([await opens(kept), await readInvitation(app.runtime, tokenIn(url))]).toEqual([false, undefined]);
});

test('an SMS quota warns first, stops exactly at its number and says why', async () => {
  const service = await startTwilio();
  onTestFinished(service.close);
  const app = await createTestApp({ env: service.env });
  const warnings = await app.addChannel('webhook', { filter: { types: ['workspace.*'] } });
  const config = { ...service.config, costPerSegment: 0.25 };
  const phone = (name: string, more = {}) =>
    createChannel(app.admin, { name, kind: 'sms', filter: null, config: { ...config, ...more } });
  const [one, two, broken] = [
    await phone('one'),
    await phone('two'),
    await phone('broken', { from: '+14155550199' }),
  ];
  const send = async ({ id }) => (await sendNow(app.admin, { channelIds: [id], event: { title: 'x' } }))[0];
  await changeWorkspace(app.operator, app.workspaceId, { quotas: { smsPerMonth: 5 } });

  expect((await send(broken)).success).toBe(false);
  for (const channel of [one, two, one, two]) await send(channel);
  await app.settle();
  expect(warnings.taken()).toEqual([expect.stringMatching(/^workspace.quota.low/)]);

  const raced = await Promise.all([one, two, one, two].map(send));
  await app.settle();
  expect(service.twilio.queued).toHaveLength(5);
  expect(warnings.taken().slice(1)).toEqual([expect.stringMatching(/^workspace.quota.exhausted/)]);
  const stopped = raced.filter(({ success }) => !success);
  expect(stopped).toMatchObject(Array(3).fill({ diagnosis: { code: 'quota_exceeded' } }));

  await changeWorkspace(app.operator, app.workspaceId, { quotas: { smsPerMonth: 6 } });
  for (const { deliveryId } of stopped.slice(0, 2)) await retryDelivery(app.admin, deliveryId);
  await app.settle();
  expect(service.twilio.queued).toHaveLength(6);
  expect(await getUsage(app.admin, {})).toMatchObject({
    quotas: { smsPerMonth: { used: 6, quota: 6 } },
    months: [{ sms: 6, smsSegments: 6, cost: 1.5 }],
  });

  app.clock.set('2027-02-01T00:00:00Z');
  expect((await send(one)).success).toBe(true);

  app.clock.set('2027-03-01T00:00:00Z');
  await changeWorkspace(app.operator, app.workspaceId, { quotas: { smsPerMonth: 0 } });
  await app.settle();
  const earlier = warnings.taken().length;
  for (const channel of [one, two]) expect((await send(channel)).success).toBe(false);
  await app.settle();
  expect(warnings.taken().slice(earlier)).toEqual([expect.stringMatching(/^workspace.quota.exhausted/)]);
});

test('deleting a workspace stops its pages and leaves no row of it in any table', async () => {
  const app = await createTestApp();
  const { sql } = app.runtime;
  const [hook, doomed] = [await app.addChannel(), await apiAs(app.admin)];
  await expect(deleteWorkspace(app.operator, app.workspaceId, { name: 'Default' })).rejects.toThrow(
    /last workspace/,
  );
  const other = await app.otherWorkspace();
  await acceptEvents(other, { title: 'stays', status: 'firing' });

  await app.emit({ title: 'tallied' });
  await app.settle();
  await app.pass(31 * DAY);
  const steps = [{ targets: [{ type: 'channel', id: hook.id }], waitSeconds: 60 }];
  await policies.create(app.admin, { name: 'Again', filter: {}, steps, repeat: 5 });
  await recipients.create(app.admin, { name: 'Ana' });
  hook.reply = () => [503];
  await doomed('POST', '/events', { title: 'paging', status: 'firing' }, { 'idempotency-key': 'k' });
  await app.settle();
  for (const batch of [1, 2]) await app.emit(Array(600).fill({ title: `unsent ${batch}` }));

  const tables = await sql.query<{ name: string }>(
    `SELECT table_name AS name FROM information_schema.columns WHERE column_name = 'workspace_id'`,
  );
  async function rowsOf(workspaceId: string) {
    const counts = tables.map(
      ({ name }) => `SELECT '${name}' AS name, count(*)::int FROM ${name} WHERE workspace_id = $1`,
    );
    const rows = await sql.query<{ name: string; count: number }>(counts.join(' UNION ALL '), [workspaceId]);
    return Object.fromEntries(rows.filter(({ count }) => count > 0).map(({ name, count }) => [name, count]));
  }
  expect(Object.keys(await rowsOf(app.workspaceId))).toEqual(
    expect.arrayContaining([
      'events',
      'alerts',
      'attempts',
      'timeline_entries',
      'idempotency_keys',
      'usage_totals',
      'audit_entries',
    ]),
  );
  const [othersRows, sent] = [await rowsOf(other.actor.workspaceId), hook.hits.length];

  const operator = { ...other, actor: { ...other.actor, operator: true } };
  await expect(deleteWorkspace(operator, app.workspaceId, { name: 'default' })).rejects.toMatchObject({
    code: 'invalid',
  });
  await deleteWorkspace(operator, app.workspaceId, { name: 'Default' });
  expect((await doomed('POST', '/events', { title: 'late' })).status).toBe(401);
  await app.pass(6 * MINUTE, MINUTE);

  expect(hook.hits).toHaveLength(sent);
  expect(await rowsOf(app.workspaceId)).toEqual({});
  expect(await app.runtime.db.deletedWorkspace.count()).toBe(0);
  expect(await rowsOf(other.actor.workspaceId)).toEqual(othersRows);
  const { data } = await listAuditEntries(operator, { scope: 'installation' });
  expect(data).toMatchObject([{ action: 'workspace.deleted', targetName: 'Default' }]);
});
