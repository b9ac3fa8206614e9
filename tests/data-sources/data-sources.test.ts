import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Context } from '@/lib/access/context';
import { openSession, type SessionOptions } from '@/lib/data-sources/open';
import { dataSources } from '@/lib/data-sources/resource';
import { dropUnusedScratch, scratchObstacle } from '@/lib/data-sources/scratch';
import { testDataSource, testDraft } from '@/lib/data-sources/test-connection';
import { configOf, summary } from '../config-file/workspace';
import { apiAs } from '../support/api';
import { createAppDatabase } from '../support/app-database';
import { queryOnce } from '../support/database-server';
import { testCertificate } from '../support/mail-server';
import { createTestApp, type TestApp } from '../support/test-app';
import { testSessions } from './sessions';

let app: TestApp;
let db: Awaited<ReturnType<typeof createAppDatabase>>;
let count = 0;
beforeAll(
  async () => void ([app, db] = await Promise.all([createTestApp({ keep: true }), createAppDatabase()])),
);
afterAll(() => Promise.all([app.close(), db.drop()]));

const erp = (more: object = {}) => ({
  name: `erp ${++count}`,
  kind: 'postgres',
  config: { url: db.url },
  ...more,
});

async function open(context: Context, id: string, options?: SessionOptions) {
  const session = await openSession(context, context.actor.workspaceId, id, options);
  onTestFinished(() => session.close());
  return session;
}

testSessions({
  open: async (options) => open(app.admin, (await dataSources.create(app.admin, erp())).id, options),
  sleep: 'SELECT pg_sleep(60)',
  series: (length) => `generate_series(1, ${length}) seq`,
});

test('the password is sealed, kept by its mask, and never taken to another server', async () => {
  const api = await apiAs(app.admin);
  const { status, json } = await api(
    'POST',
    '/data-sources',
    erp({ interface: { allow: ['Slack'], slackChannelIds: [] } }),
  );
  expect([status, json.config]).toEqual([
    201,
    { url: db.url.replace(`:${db.password}`, ''), password: expect.stringMatching(/^••••/) },
  ]);
  const stored = await app.runtime.sql.query(
    'SELECT d::text FROM data_sources d UNION ALL SELECT a::text FROM audit_entries a',
  );
  expect(JSON.stringify(stored)).not.toContain(db.password);

  const path = `/data-sources/${json.id}`;
  const changed = await api('PATCH', path, { config: { tls: 'prefer' }, interface: { enabled: false } });
  expect(changed.json.interface).toMatchObject({ allow: ['slack'], slackChannelIds: [], pollSeconds: 60 });
  expect((await api('POST', `${path}/test`)).json).toMatchObject({
    success: true,
    server: expect.stringMatching(/^PostgreSQL \d/),
    encrypted: false,
  });
  const moved = await api('PATCH', path, { config: { url: 'postgres://app@127.0.0.1:1/app' } });
  expect([moved.status, moved.json.detail]).toEqual([422, expect.stringContaining('the server changed')]);
  expect((await api('PATCH', path, { config: { tls: 'disable' } })).json.detail).toContain(
    'TLS mode is weaker',
  );
  await expect(dataSources.get(app.as('responder'), json.id)).rejects.toMatchObject({ code: 'forbidden' });
});

test.each([
  [{ config: {} }, 'config.url: Required'],
  [{ kind: 'mysql' }, 'Must start with mysql://'],
  [{ config: { url: 'postgres://app@127.0.0.1/app?host=/tmp' } }, 'the only parameter'],
  [{ config: { url: 'postgres://app:one@127.0.0.1/app', password: 'two' } }, 'another password'],
  [{ interface: { table: 'a; DROP TABLE b' } }, 'interface.table'],
  [{ interface: { workflowIds: ['00000000-0000-7000-8000-000000000000'] } }, 'no such workflow'],
])('%j is refused', (given, reason) =>
  expect(dataSources.create(app.admin, erp(given))).rejects.toThrow(reason),
);

test('a connection test names the cause', async () => {
  const causeOf = async (config: object) =>
    (await testDraft(app.admin, { kind: 'postgres', config })).diagnosis?.cause;
  expect(await causeOf({ url: db.url.replace(db.password, 'wrong') })).toContain('did not accept the user');
  expect(await causeOf({ url: `${db.url}x` })).toContain('There is no database');
  expect(await causeOf({ url: `${db.url}?sslmode=require` })).toContain('does not offer TLS');

  let connections = 0;
  const outside = net.createServer((socket) => (connections++, socket.destroy()));
  await once(outside.listen(0, '127.0.0.2'), 'listening');
  onTestFinished(() => void outside.close());
  const url = `postgres://app@127.0.0.2:${(outside.address() as net.AddressInfo).port}/app`;
  expect((await testDraft(app.admin, { kind: 'postgres', config: { url } })).error).toContain(
    'TOCSIN_ALLOW_PRIVATE_NETWORKS',
  );
  expect(connections).toBe(0);
});

test('a certificate is checked as far as the TLS mode asks', async () => {
  const { cert, private: key } = await testCertificate();
  // Answers the request for TLS as a pooler in front of the database would.
  const front = net.createServer((socket) =>
    socket.once('data', () => {
      socket.write('S');
      const near = new tls.TLSSocket(socket, { isServer: true, cert, key });
      const far = net.connect(Number(new URL(db.url).port), '127.0.0.1');
      near.on('error', () => undefined).on('close', () => far.destroy());
      near.pipe(far.on('error', () => near.destroy())).pipe(near);
    }),
  );
  await once(front.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void front.close());
  const url = Object.assign(new URL(db.url), { port: (front.address() as net.AddressInfo).port }).href;
  const attempt = (config: object) => testDraft(app.admin, { kind: 'postgres', config: { url, ...config } });
  const byName = { url: url.replace('127.0.0.1', 'localhost'), caCertificate: cert };
  expect(await attempt({})).toMatchObject({ success: true, encrypted: true });
  expect(await attempt({ caCertificate: cert })).toMatchObject({ success: true, warnings: [] });
  expect((await attempt({ tls: 'verify-full' })).error).toContain('is not trusted');
  expect((await attempt(byName)).error).toContain('is for another name');
  expect((await attempt({ ...byName, tls: 'verify-ca' })).success).toBe(true);
});

test('a config file makes a data source and the workflow that each names, and its export changes nothing', async () => {
  const { context, apply, exported } = configOf(await app.otherWorkspace());
  const file = `
version: 1
dataSources:
  - name: ERP
    kind: postgres
    config: { url: "\${ERP_URL}" }
    interface: { enabled: false, allow: [task], workflows: [Restock] }
workflows:
  - name: Restock
    steps: [{ id: count, type: sql, config: { dataSource: ERP, sql: SELECT 1 } }]
`;
  const variables = { ERP_URL: db.url };
  expect(summary(await apply(file, { variables }))).toEqual(['create ERP', 'create Restock']);
  const [source] = (await dataSources.list(context, {})).data;
  expect(source.interface!.workflowIds).toHaveLength(1);
  expect(summary(await apply(file, { variables }))).toEqual([]);
  expect(await exported()).not.toContain(db.password);
  expect(summary(await apply(await exported()))).toEqual([]);
  expect((await testDataSource(context, source.id)).success).toBe(true);
  await expect(dataSources.delete(context, source.id)).rejects.toThrow(
    'still needed by the workflow “Restock”',
  );
});

describe('the scratch database', () => {
  const scratch = { name: 'Scratch', kind: 'scratch' };

  test('works on JSON, reaches nothing else, and goes with its data source', async () => {
    const contexts = [app.admin, await app.otherWorkspace()];
    const sources = await Promise.all(contexts.map((context) => dataSources.create(context, scratch)));
    const [own, other] = [await open(contexts[0], sources[0].id), await open(contexts[1], sources[1].id)];
    await expect(dataSources.create(app.admin, { ...scratch, name: 'Second' })).rejects.toThrow(
      'already has',
    );
    await own.run(`CREATE TABLE replies AS SELECT * FROM json_to_recordset('[{"id": 7}]') AS r(id int)`);
    expect((await own.run('SELECT id FROM replies')).rows).toEqual([['7']]);

    const [[otherName]] = (await other.run('SELECT current_user')).rows;
    const [tocsin] = await app.runtime.sql.query<any>(
      'SELECT current_database() AS name, current_user AS role',
    );
    await expect(other.run('SELECT * FROM replies')).rejects.toThrow('does not exist');
    await expect(own.run('SELECT * FROM workspaces')).rejects.toThrow('does not exist');
    const mayConnect = `SELECT has_database_privilege($1, 'CONNECT'), has_database_privilege($2, 'CONNECT')`;
    expect((await own.run(mayConnect, [tocsin.name, otherName])).rows).toEqual([['false', 'false']]);
    for (const statement of [
      `SELECT pg_read_file('PG_VERSION')`,
      `SELECT pg_ls_dir('.')`,
      `SELECT lo_import('PG_VERSION')`,
      `COPY replies FROM 'PG_VERSION'`,
      `COPY replies TO PROGRAM 'true'`,
      'CREATE EXTENSION dblink',
      'SELECT * FROM pg_authid',
      `SET ROLE ${tocsin.role}`,
      `SET ROLE ${otherName}`,
    ])
      await expect(own.run(statement), statement).rejects.toMatchObject({ details: { code: '42501' } });

    await Promise.all([own.close(), other.close()]);
    for (const [index, { id }] of sources.entries()) await dataSources.delete(contexts[index], id);
    await dropUnusedScratch(app.runtime);
    expect(await queryOnce(db.superuserUrl, 'SELECT FROM pg_roles WHERE rolname = $1', [otherName])).toEqual(
      [],
    );
  });

  test('says why where its role cannot be made', async () => {
    const obstacle = await scratchObstacle({ sql: { query: db.query } as any });
    expect(obstacle?.message).toContain('may not create roles and databases');
    expect(obstacle?.details.fix).toContain(`ALTER ROLE ${db.name} CREATEROLE CREATEDB`);
  });
});
