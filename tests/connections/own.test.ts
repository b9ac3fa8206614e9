import { fileURLToPath } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { MOST_ROWS_READ } from '@/lib/connections/own/history';
import { gatherServices } from '@/lib/connections/own/seen-services';
import { DAY, HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { applyRetention } from '@/lib/workspaces/retention';
import { shareApp } from './setting';

const command = (path: string) =>
  JSON.stringify([process.execPath, fileURLToPath(new URL(path, import.meta.url))]);
const shared = shareApp({
  TOCSIN_PLUGIN_CATALOG: command('../../examples/catalog-plugin.mjs'),
  TOCSIN_PLUGIN_MOODY: command('moody-plugin.mjs'),
  TOCSIN_PLUGIN_VERY_MOODY: command('moody-plugin.mjs'),
  TOCSIN_PLUGIN_MISSING: '/nowhere/plugin',
});
const { post, connect, query, failure, pages, all, openIncident } = shared;
const scope = { service: 'checkout' };

async function finish(job: AsyncGenerator) {
  while (!(await job.next()).done);
}

async function addWorkflow(name: string, columns: object) {
  const { db, actor, clock } = shared.admin;
  const plain = { description: '', enabled: true, maxRunsPerHour: 60, variables: [], steps: [] };
  const saved = {
    id: newId(),
    workspaceId: actor.workspaceId,
    createdAt: clock.now(),
    updatedAt: clock.now(),
  };
  await db.workflow.create({ data: { name, ...plain, ...saved, ...columns } });
}

describe('Tocsin’s own answers', () => {
  test('incidents, alerts and messages follow the scope, the time and the filters', async () => {
    await post('/channels', { name: 'Ops', kind: 'inbox' });
    const first = await openIncident('100% full', { app: 'checkout', env: 'live' }, { severity: 'critical' });
    shared.app.clock.advance(10 * MINUTE);
    await openIncident('Elsewhere', { service: 'search', job: 'checkout' });
    await openIncident('Slow', { service: 'checkout' }, { dedupKey: undefined });
    await post(`/incidents/${first}/resolve`);

    expect((await query('incidents', { scope: { ...scope, environment: 'live' } })).data).toMatchObject([
      {
        key: '#1',
        status: 'resolved',
        team: null,
        url: `https://tocsin.example.com/incidents/${first}`,
        provider: { id: 'tocsin' },
      },
    ]);
    for (const capability of ['incidents', 'alerts']) {
      const titles = (body: object) => all(capability, 'title', body);
      expect(await titles({ scope, limit: 1 })).toEqual(['Slow', '100% full']);
      expect(await titles({ scope, lastSeconds: 60 })).toEqual(['Slow']);
      for (const body of [
        { search: '%' },
        { status: ['resolved'] },
        { severity: 'Critical' },
        { to: '2027-01-15T10:05:00Z' },
      ])
        expect(await titles(body)).toEqual(['100% full']);
    }
    expect(await all('incidents', 'title', { incidentId: '#1' })).toEqual(['Slow']);
    expect(await all('messaging', 'text', { scope: { service: 'search' }, channel: 'ops' })).toEqual([
      'Elsewhere',
    ]);
    expect(await all('messaging', 'text', { incidentId: '3' })).toEqual(['Slow']);
  });

  test('each alert of a group has its own scope', async () => {
    for (const service of ['search', 'checkout'])
      await openIncident(service, { service }, { groupKey: 'site' });
    expect(await all('alerts', 'title', { scope })).toEqual(['checkout']);
  });

  test('a rare service is found behind more rows than one page reads', async () => {
    const rare = await openIncident('Rare', scope);
    const common = await openIncident('Common', { service: 'search' });
    await shared.admin.sql.execute(
      `INSERT INTO incidents SELECT (jsonb_populate_record(i, jsonb_build_object('id', gen_random_uuid(), 'number', n))).*
      FROM (SELECT i, n FROM incidents i, generate_series(3, $2) n WHERE id = $1) copies`,
      [common, MOST_ROWS_READ + 1],
    );
    expect((await pages('incidents', { scope })).map(({ data }) => data.map(({ id }: any) => id))).toEqual([
      [],
      [rare],
    ]);
    expect(await pages('incidents', { scope, from: '2027-01-16T00:00:00Z' })).toHaveLength(1);
  });

  test('deployments are the events that say so', async () => {
    await post('/events', { title: 'Long ago', type: 'deploy.failed', labels: scope });
    shared.app.clock.advance(DAY + HOUR);
    await post('/events', [
      {
        title: 'Shipped',
        type: 'Deployment.Succeeded',
        labels: { ...scope, version: '1.2' },
        url: 'https://ci.example.com/1',
      },
      { title: 'Staged', type: 'deploy', labels: { ...scope, env: 'staging', status: 'started' } },
      { title: 'Flag', type: 'change', fields: [{ label: 'Release', value: 'R7' }] },
      { title: 'Not one', type: 'changed', labels: scope },
    ]);
    expect((await pages('deployments', { limit: 2 })).flatMap(({ data }) => data)).toMatchObject([
      { title: 'Flag', status: 'unknown', version: 'R7', url: expect.stringContaining('/events?event=') },
      { title: 'Staged', status: 'running', environment: 'staging' },
      { title: 'Shipped', status: 'succeeded', version: '1.2', url: 'https://ci.example.com/1' },
      { title: 'Long ago', status: 'failed' },
    ]);
    expect(await all('deployments', 'title', { status: ['failed'] })).toEqual(['Long ago']);
    const incidentId = await openIncident('Down', { ...scope, env: 'live' });
    expect(await all('deployments', 'title', { incidentId })).toEqual(['Shipped']);
  });

  test('services are known at once, kept once gathered, and forgotten with their events', async () => {
    const seen = (labels: object) => post('/events', { title: 'Seen', labels });
    await seen({ ...scope, team: 'Payments', env: 'live' });
    await seen({ job: 'search' });
    await seen({});
    expect(await all('services', 'name', { limit: 1 })).toEqual(['checkout', 'search']);
    await finish(gatherServices(shared.admin));
    shared.app.clock.advance(MINUTE);
    await seen({ ...scope, env: 'staging' });
    expect((await query('services', { search: 'CHECK' })).data).toMatchObject([
      { teams: ['Payments'], environments: ['live', 'staging'], lastSeenAt: '2027-01-15T10:01:00.000Z' },
    ]);

    const { id } = await post('/recipients', { name: 'On call', email: 'on-call@example.com' });
    for (const name of ['payments', 'Platform']) await post('/teams', { name, recipientIds: [id] });
    expect(await all('teams', 'members', { scope })).toEqual([
      [{ name: 'On call', email: 'on-call@example.com' }],
    ]);
    expect(await all('teams', 'name', { scope: { team: 'platform' } })).toEqual(['Platform']);

    await shared.admin.db.event.deleteMany({ where: { workspaceId: shared.admin.actor.workspaceId } });
    expect(await all('services', 'name', { scope: { team: 'Payments' } })).toEqual(['checkout']);
    shared.app.clock.advance(400 * DAY);
    await finish(applyRetention(shared.admin));
    expect(await all('services', 'name')).toEqual([]);
  });

  test('plans are the workflows that a scope does not rule out', async () => {
    await addWorkflow('Any', { steps: [{ id: 'approve', name: '', type: 'manual' }] });
    await addWorkflow('Search only', { filter: { labels: [{ name: 'app', op: '=~', value: 'sea.*' }] } });
    expect((await query('plans', { scope })).data).toMatchObject([
      { name: 'Any', steps: [{ name: 'approve' }] },
    ]);
    expect(await all('plans', 'name', { scope: { service: 'search' }, limit: 1 })).toEqual([
      'Any',
      'Search only',
    ]);
  });

  test('a connection that a workflow names cannot be deleted', async () => {
    const { id } = await connect('plugin', { plugin: 'moody', capabilities: 'logs' }, { name: 'Logs' });
    await addWorkflow('Enrich', {
      steps: [{ type: 'context', config: { queries: [{ query: { provider: 'logs' } }] } }],
    });
    expect((await shared.api('DELETE', `/connections/${id}`)).json.detail).toContain('the workflow “Enrich”');
  });
});

describe('plugins', () => {
  const secrets = [{ name: 'key', value: 'a-key-for-the-plugin' }];
  const ask = async (body = {}) => JSON.parse((await query('logs', body)).data[0].message);

  test('the example answers beside Tocsin, page by page', async () => {
    await post('/events', { title: 'Seen', labels: { service: 'refunds', team: 'payments' } });
    const { id } = await connect('plugin', { plugin: 'catalog', capabilities: ['services'] });
    expect((await post(`/connections/${id}/test`)).summary).toBe(
      '“Service catalog” provides services. It lists 3 services.',
    );
    expect(await all('services', 'name', { scope: { team: 'payments' }, limit: 1 })).toEqual([
      'refunds',
      'checkout',
      'ledger',
    ]);
    const wrong = await shared.api('POST', '/connections/test', {
      kind: 'plugin',
      config: { plugin: 'catalog', capabilities: ['logs'] },
    });
    expect(wrong.json).toEqual({
      success: false,
      durationMs: 0,
      error: '“Service catalog” provides services, and not logs.',
    });
  });

  test('it gets the query and its connection’s settings, and none of Tocsin’s', async () => {
    vi.stubEnv('TOCSIN_SECRET_KEY', 'not for plugins');
    const config = { plugin: 'MOODY', capabilities: ['logs', 'tickets', 'deployments'], secrets };
    await connect('plugin', config, { scopeLabels: { service: 'app' } });
    const got = await ask({ scope, level: 'error' });
    vi.unstubAllEnvs();
    expect(got.connection.secrets).toEqual({ key: 'a-key-for-the-plugin' });
    expect(got.query).toEqual({
      scope,
      scopeLabels: { app: 'checkout' },
      level: ['error'],
      limit: 50,
      from: '2027-01-15T09:00:00.000Z',
      to: '2027-01-15T10:00:00.000Z',
    });
    expect(got.env.filter((name: string) => /TOCSIN|DATABASE/.test(name))).toEqual([]);
    expect(await failure('logs', { search: 'refuse' })).toBe('The plugin answered: Bad key ••••');
    expect(await failure('logs', { search: 'script' })).toMatch(/breaks the protocol at result.items.0.url/);
    expect((await post(`/incidents/${await openIncident('Down', scope)}/tickets`)).key).toBe('T-checkout');

    await post('/events', { title: 'Newer', type: 'deploy' });
    expect(await all('deployments', 'at')).toEqual(['2027-01-15T10:00:00.000Z', '2027-01-15T09:30:00.000Z']);
  });

  test('it is started again when it dies, floods or sticks, after a wait if that goes on', async () => {
    const { id } = await connect('plugin', { plugin: 'very_moody', capabilities: ['logs'] });
    const pids = [(await ask()).pid];
    expect(await failure('logs', { search: 'die' })).toBe('The plugin exited with status 3.');
    pids.push((await ask()).pid);
    expect(await failure('logs', { search: 'flood' })).toBe('The plugin wrote a line of over 4 MiB.');
    expect(await failure('logs')).toMatch(/started again in 1 s/);
    shared.app.clock.advance(SECOND);
    pids.push((await ask()).pid);

    shared.app.clock.advance(MINUTE);
    await shared.api('PATCH', `/connections/${id}`, { timeoutSeconds: 1 });
    expect(await failure('logs', { search: 'hang' })).toBe('The plugin did not answer in time.');
    await shared.api('PATCH', `/connections/${id}`, { timeoutSeconds: 25 });
    await vi.waitFor(async () => pids.push((await ask()).pid), 30_000);
    expect(new Set(pids).size).toBe(4);
  });

  test('one that cannot be started says so', async () => {
    await connect('plugin', { plugin: 'missing', capabilities: ['logs'] });
    expect(await failure('logs')).toBe('The plugin could not be started (ENOENT).');
  });
});
