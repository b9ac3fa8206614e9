import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { addBackup, addRestore } from '@/bin/commands/backup';
import { MIGRATIONS_FOLDER } from '@/bin/package-paths';
import { createApiKey } from '@/lib/access/api-keys';
import { unsealChannel } from '@/lib/channels/open';
import { checkMigrated, readMigrations } from '@/lib/platform/db/migrate';
import { furnish } from '../api/furnish';
import { runCommand } from '../cli/run-command';
import { callApi } from '../support/api';
import { queryOnce } from '../support/database-server';
import { startMailServer } from '../support/mail-server';
import { startReceiver } from '../support/receiver';
import { findOperations } from '../support/routes';
import { SlackStandIn } from '../support/stand-ins/slack';
import { createTestApp } from '../support/test-app';
import { emptyDatabase } from './set-up';

// For each schema: a backup that its version made, and what that version's API said of the same data.
const backupOf = (schema: string) => fileURLToPath(new URL(`released/${schema}.backup.gz`, import.meta.url));
const answersOf = (schema: string) => backupOf(schema).replace('.backup.gz', '.answers.json.gz');

const SCHEMAS = (await readMigrations(MIGRATIONS_FOLDER)).map(({ name }) => name);
/** Reading changes when a key was last used, and the others list what the code has, not what is stored. */
const LEFT_OUT = /^\/api-keys$|(kinds|protocols|templates|types|plugins)$/;

const read = (path: string, key: string) =>
  callApi('GET', path, undefined, { authorization: `Bearer ${key}` });

async function everyList(key: string) {
  const lists: Record<string, unknown> = {};
  for (const { method, path, operation } of await findOperations()) {
    const isList = 'nextCursor' in ((operation.answer as any)?.shape ?? {});
    if (method !== 'GET' || !isList || path.includes('[') || LEFT_OUT.test(path)) continue;
    const { status, json } = await read(path, key);
    if (status === 200) lists[path] = json;
  }
  return lists;
}

async function keepBackup(schema: string) {
  const [receiver, slack, mail] = [
    await startReceiver(),
    await new SlackStandIn().start(),
    await startMailServer(),
  ];
  onTestFinished(async () => void (await Promise.all([slack.close(), mail.close()])));
  const app = await createTestApp({ env: { TOCSIN_BASE_URL_SLACK: slack.url } });
  const services = { hookUrl: receiver.url, issuer: '', slackToken: slack.botToken, mail };
  const { ids } = await furnish(app, app.admin, 'Sample', services);
  const { key } = await createApiKey(app.admin, { name: 'Reader', role: 'admin' });
  const { databaseUrl, secretKey } = app.runtime.settings;
  const answers = {
    key,
    secretKey,
    channelId: ids.channel,
    hookUrl: receiver.url,
    lists: await everyList(key),
  };
  const env = { DATABASE_URL: databaseUrl, TOCSIN_SECRET_KEY: secretKey };
  fs.writeFileSync(backupOf(schema), (await runCommand(addBackup, ['backup', '-'], { env })).bytes);
  fs.writeFileSync(answersOf(schema), gzipSync(JSON.stringify(answers)));
}

function rowCountsIn(backup: Buffer) {
  const tables = gunzipSync(backup)
    .toString()
    .matchAll(/^\{"table":"(\w+)".*\n([^]*?)^\\\.$/gm);
  return [...tables].map(([, table, rows]) => ({ table, count: rows.split('\n').length - 1 }));
}

test.for(SCHEMAS)('a backup from %s restores, migrates and reads as it did', async (schema) => {
  // As with a snapshot, the first run after a new migration writes the files, to be committed with it.
  if (schema === SCHEMAS.at(-1) && !fs.existsSync(backupOf(schema)) && !process.env.CI)
    await keepBackup(schema);
  const backup = fs.readFileSync(backupOf(schema));
  const then = JSON.parse(gunzipSync(fs.readFileSync(answersOf(schema))).toString());

  const env = { DATABASE_URL: await emptyDatabase(), TOCSIN_SECRET_KEY: then.secretKey };
  expect(await runCommand(addRestore, ['restore', '-'], { env, stdin: backup })).toMatchObject({ code: 0 });
  await checkMigrated(env.DATABASE_URL, MIGRATIONS_FOLDER);
  const counts = rowCountsIn(backup);
  expect(counts.filter(({ count }) => count > 0).length).toBeGreaterThan(20);
  const counting = counts.map(({ table }) => `SELECT '${table}' AS "table", count(*)::int FROM ${table}`);
  expect(await queryOnce(env.DATABASE_URL, counting.join(' UNION ALL '))).toEqual(
    expect.arrayContaining(counts),
  );

  // No duty runs here: the backup's channels name ports that are no longer this test's.
  const { runtime } = await createTestApp({ env });
  expect(Object.keys(then.lists).length).toBeGreaterThan(10);
  for (const [path, answer] of Object.entries<object>(then.lists))
    expect((await read(path, then.key)).json, path).toMatchObject(answer);
  const channel = await runtime.db.channel.findUniqueOrThrow({ where: { id: then.channelId } });
  expect(unsealChannel(runtime, channel).config).toMatchObject({ url: then.hookUrl });
});
