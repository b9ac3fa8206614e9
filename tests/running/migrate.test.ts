import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS_FOLDER } from '@/bin/package-paths';
import { checkMigrated, migrate } from '@/lib/platform/db/migrate';
import { createTestDatabase } from '../support/database';
import { queryOnce, urlOfDatabase } from '../support/database-server';
import { scratchFolder } from './scratch';

async function emptyDatabase() {
  const database = await createTestDatabase({ empty: true });
  onTestFinished(database.drop);
  return database.url;
}

function migrations(files: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, sql] of Object.entries(files)) {
    fs.mkdirSync(path.join(folder, name));
    fs.writeFileSync(path.join(folder, name, 'migration.sql'), sql);
  }
  return folder;
}

const FIRST = { '0001_a': 'CREATE TABLE a (\n  id int\n);' };
const BOTH = { ...FIRST, '0002_b': 'ALTER TABLE a ADD b int;' };

test('processes that migrate at once apply each migration once', async () => {
  const url = await emptyDatabase();
  const applied = await Promise.all([1, 2, 3].map(() => migrate(url, MIGRATIONS_FOLDER)));
  const expected = fs.readdirSync(MIGRATIONS_FOLDER).filter((name) => /^\d/.test(name));
  expect(applied.flat()).toEqual(expected.sort());
  await expect(checkMigrated(url, MIGRATIONS_FOLDER)).resolves.toBeUndefined();
});

test('the check asks for `tocsin migrate` and writes nothing', async () => {
  const url = await emptyDatabase();
  await expect(checkMigrated(url, migrations(FIRST))).rejects.toThrow('run `tocsin migrate`');
  expect(await queryOnce(url, 'SELECT relname FROM pg_stat_user_tables')).toEqual([]);

  await migrate(url, migrations(FIRST));
  await expect(checkMigrated(url, migrations(BOTH))).rejects.toThrow('run `tocsin migrate`');
  expect(await migrate(url, migrations(BOTH))).toEqual(['0002_b']);

  await queryOnce(url, 'DROP SCHEMA bullmq CASCADE');
  await expect(checkMigrated(url, migrations(BOTH))).rejects.toThrow('run `tocsin migrate`');
});

test('a failing migration leaves nothing of itself behind', async () => {
  const url = await emptyDatabase();
  const broken = migrations({ ...FIRST, '0002_b': 'ALTER TABLE a ADD b int; SELECT 1 / 0;' });
  await expect(migrate(url, broken)).rejects.toThrow('0002_b failed and was rolled back: division by zero');
  expect(await migrate(url, migrations(BOTH))).toEqual(['0002_b']);
});

test.each([migrate, checkMigrated])('$name refuses a newer database and an edited migration', async (run) => {
  const url = await emptyDatabase();
  await migrate(url, migrations(BOTH));
  await expect(run(url, migrations(FIRST))).rejects.toThrow(/newer version of Tocsin.*0002_b/);
  await expect(run(url, migrations({ ...BOTH, '0001_a': 'SELECT 1' }))).rejects.toThrow('0001_a was edited');
});

test('Windows line endings are not an edit', async () => {
  const url = await emptyDatabase();
  await migrate(url, migrations(FIRST));
  expect(await migrate(url, migrations({ '0001_a': FIRST['0001_a'].replaceAll('\n', '\r\n') }))).toEqual([]);
});

test('a server that reports version 13 is refused', async () => {
  const url = await emptyDatabase();
  await queryOnce(
    url,
    `CREATE FUNCTION public.current_setting(name text) RETURNS text
     RETURN CASE name WHEN 'server_version_num' THEN '130016' ELSE pg_catalog.current_setting(name) END`,
  );
  const shadowed = `${url}&options=${encodeURIComponent('-c search_path=public,pg_catalog')}`;
  await expect(migrate(shadowed, migrations(FIRST))).rejects.toThrow('14 or newer, and this one is 13');
});

test('a database that cannot hold all text is refused', async () => {
  const url = await emptyDatabase();
  await queryOnce(url, `CREATE DATABASE latin TEMPLATE template0 ENCODING 'LATIN1' LOCALE_PROVIDER libc`);
  onTestFinished(async () => void (await queryOnce(url, 'DROP DATABASE latin')));
  await expect(migrate(urlOfDatabase(url, 'latin'), migrations(FIRST))).rejects.toThrow('encoding is LATIN1');
});
