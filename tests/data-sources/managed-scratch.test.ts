import { randomBytes } from 'node:crypto';
import { expect, inject, onTestFinished, test } from 'vitest';
import { openSession } from '@/lib/data-sources/open';
import { dataSources } from '@/lib/data-sources/resource';
import { dropUnusedScratch } from '@/lib/data-sources/scratch';
import { createTestDatabase } from '../support/database';
import { queryOnce } from '../support/database-server';
import { createTestApp } from '../support/test-app';

/** Tocsin as a hosted PostgreSQL has it: its user owns the database, may create roles and databases, and is no superuser. */
async function managedApp() {
  const database = await createTestDatabase();
  const url = new URL(database.url);
  const [owner, password] = [url.pathname.slice(1), randomBytes(12).toString('hex')];
  await queryOnce(
    database.url,
    `CREATE ROLE ${owner} LOGIN CREATEROLE CREATEDB PASSWORD '${password}';
     ALTER DATABASE ${owner} OWNER TO ${owner};
     GRANT ALL ON SCHEMA bullmq TO ${owner};
     GRANT ALL ON ALL TABLES IN SCHEMA public, bullmq TO ${owner};
     GRANT ALL ON ALL SEQUENCES IN SCHEMA public, bullmq TO ${owner}`,
  );
  Object.assign(url, { username: owner, password });
  const app = await createTestApp({ env: { DATABASE_URL: url.href }, keep: true });
  onTestFinished(async () => {
    await app.close();
    await database.drop();
    await queryOnce(inject('postgresUrl'), `DROP ROLE ${owner}`);
  });
  return { app, owner };
}

test('a user that is no superuser makes a scratch database, keeps it apart, stops its statements and drops it', async () => {
  const { app, owner } = await managedApp();
  const { sql } = app.runtime;
  expect(await sql.query('SELECT current_user AS name')).toEqual([{ name: owner }]);
  const { id } = await dataSources.create(app.admin, { name: 'Scratch', kind: 'scratch' });
  const stop = new AbortController();
  const session = await openSession(app.runtime, app.workspaceId, id, { signal: stop.signal });
  await session.run('CREATE TABLE replies AS SELECT 7 AS id');
  const about = `SELECT current_user, has_database_privilege('${owner}', 'CONNECT'), pg_has_role('${owner}', 'MEMBER') FROM replies`;
  const [[role, ...reaches]] = (await session.run(about)).rows;
  expect(reaches).toEqual(['false', 'false']);
  for (const statement of [
    `SET ROLE ${owner}`,
    `GRANT ${owner} TO ${role}`,
    `ALTER ROLE ${role} CREATEDB`,
    'CREATE EXTENSION pgcrypto',
  ])
    await expect(session.run(statement), statement).rejects.toMatchObject({ details: { code: '42501' } });

  const busy = () =>
    sql.query(`SELECT FROM pg_stat_activity WHERE usename = $1 AND state = 'active'`, [role]);
  const sleeping = session.run('SELECT pg_sleep(50)').catch((error) => error.fault);
  await expect.poll(busy, { timeout: 20_000 }).toHaveLength(1);
  stop.abort();
  expect(await sleeping).toBe('aborted');
  await expect.poll(busy, { timeout: 20_000 }).toHaveLength(0);

  await dataSources.delete(app.admin, id);
  await dropUnusedScratch(app.runtime);
  const left = 'SELECT FROM pg_roles WHERE rolname = $1 UNION ALL SELECT FROM pg_database WHERE datname = $1';
  expect(await sql.query(left, [role])).toEqual([]);
});
