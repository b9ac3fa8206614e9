import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openEmbeddedPostgres } from '@/bin/postgres/embedded-postgres';
import { stopService } from '@/bin/service';
import { queryOnce } from '../support/database-server';
import { scratchFolder } from './scratch';

async function serve(folder: string, throwaway = true) {
  const postgres = await openEmbeddedPostgres(folder, { throwaway });
  const server = await postgres.start();
  onTestFinished(() => stopService(server));
  await server.ready;
  return { url: postgres.url, server };
}

function withWrongPassword(url: string) {
  return Object.assign(new URL(url), { password: 'wrong' }).href;
}

test('it is durable, folds case beyond ASCII, and listens on a socket only, behind a password', async () => {
  const { url } = await serve(path.join(scratchFolder(), "Zoë's, 100%"), false);
  const [row] = await queryOnce(
    url,
    `SELECT current_setting('fsync') AS fsync, current_setting('synchronous_commit') AS commit,
       current_setting('listen_addresses') AS addresses, 'ÜBERLAST на СЕРВЕРЕ' ILIKE '%überlast%сервере' AS folds`,
  );
  expect(row).toEqual({ fsync: 'on', commit: 'on', addresses: '', folds: true });
  await expect(queryOnce(withWrongPassword(url), 'SELECT 1')).rejects.toThrow(
    'password authentication failed',
  );
});

test('a path too long for a socket gets a loopback port, also behind a password', async () => {
  const { url } = await serve(path.join(scratchFolder(), 'long'.repeat(30)));
  expect(await queryOnce(url, 'SHOW listen_addresses')).toEqual([{ listen_addresses: '127.0.0.1' }]);
  await expect(queryOnce(withWrongPassword(url), 'SELECT 1')).rejects.toThrow(
    'password authentication failed',
  );
});

test('a half-made database is made again, but a damaged one is never replaced', async () => {
  const parent = scratchFolder();
  fs.mkdirSync(path.join(parent, 'database.draft-abc123/cluster/base'), { recursive: true });
  const folder = path.join(parent, 'database');
  await stopService((await serve(folder)).server);
  expect(fs.readdirSync(parent)).toEqual(['database']);

  const versionFile = path.join(folder, 'cluster/PG_VERSION');
  fs.writeFileSync(versionFile, '17\n');
  await expect(openEmbeddedPostgres(folder)).rejects.toThrow('written by PostgreSQL 17');
  fs.rmSync(versionFile);
  await expect(openEmbeddedPostgres(folder)).rejects.toThrow('not a complete Tocsin database');
});

test('an orphaned server is ended, but not for the sake of a copy of its folder', async () => {
  const parent = scratchFolder();
  const [original, copy] = [path.join(parent, 'a'), path.join(parent, 'b')];
  const orphan = await serve(original);
  await queryOnce(orphan.url, 'CREATE TABLE kept AS SELECT 1 AS one');
  await queryOnce(orphan.url, 'CHECKPOINT');

  fs.cpSync(original, copy, { recursive: true, filter: (file) => !fs.lstatSync(file).isSocket() });
  expect(await queryOnce((await serve(copy)).url, 'TABLE kept')).toEqual([{ one: 1 }]);
  expect(await queryOnce(orphan.url, 'TABLE kept')).toEqual([{ one: 1 }]);

  const ended = once(orphan.server.child, 'exit');
  expect(await queryOnce((await serve(original)).url, 'TABLE kept')).toEqual([{ one: 1 }]);
  await ended;
});

test('a recorded pid that now belongs to another program of the same user is left alone', async () => {
  const folder = path.join(scratchFolder(), 'database');
  await stopService((await serve(folder)).server);
  const { uid, gid } = fs.statSync(folder);
  const bystander = spawn('sleep', ['600'], { uid, gid, cwd: '/' });
  onTestFinished(() => void bystander.kill());
  for (const lock of ['cluster/postmaster.pid', '.s.PGSQL.5432.lock']) {
    fs.writeFileSync(path.join(folder, lock), `${bystander.pid}\n`);
  }
  expect(await queryOnce((await serve(folder)).url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  expect([bystander.exitCode, bystander.signalCode]).toEqual([null, null]);
});
