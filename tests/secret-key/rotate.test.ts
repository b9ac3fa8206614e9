import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { addRotateKey } from '@/bin/commands/rotate-key';
import { openEmbeddedPostgres } from '@/bin/postgres/embedded-postgres';
import { prepareInstallation } from '@/lib/access/installation';
import { SECRET_OWNER } from '@/lib/people/single-sign-on/stored';
import { createRuntime } from '@/lib/platform/create-runtime';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { createSecrets } from '@/lib/platform/secrets';
import { adoptDatabaseKey } from '@/lib/secret-key/follow';
import { reencrypt } from '@/lib/secret-key/rotate';
import { SEALED_COLUMNS } from '@/lib/secret-key/sealed-columns';
import { verdictColumns } from '@/lib/sources/request-log';
import { startRun } from '@/lib/workflows/runs/start';
import { runCommand } from '../cli/run-command';
import { configOf, EVERYTHING, secretsForEverything } from '../config-file/workspace';
import { scratchFolder } from '../running/scratch';
import { runTocsin } from '../support/instance-process';
import { createTestApp, type TestApp } from '../support/test-app';

const [OLD, NEW] = ['old', 'new'].map((word) => word.repeat(12));
const UNSILENCED = EVERYTHING.replace('silences:', 'x-silences:');
const BOTH = { secretKey: NEW, previousSecretKey: OLD };

/** Every encrypted value, in whatever column of whatever table it is. */
async function sealedValues({ sql }: Runtime) {
  const tables = await sql.query<{ name: string }>(
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`,
  );
  const found: { column: string; value: string }[] = [];
  for (const { name } of tables)
    for (const row of await sql.query<object>(`SELECT * FROM "${name}"`))
      for (const [column, cell] of Object.entries(row))
        for (const [value] of JSON.stringify(cell).matchAll(/\bv1\.[\w-]{38,}/g))
          found.push({ column: `${name}.${column}`, value });
  return found.sort((a, b) => a.value.localeCompare(b.value));
}

/** Has a value in each sealed column. */
async function plantSecrets(app: TestApp) {
  const { db, secrets, clock } = app.runtime;
  const variables = secretsForEverything();
  await app.addChannel('ntfy');
  await configOf(app.admin).apply(UNSILENCED, { variables });
  await startRun(app.admin, (await db.workflow.findFirstOrThrow()).id, {});
  // Pages the person on call, at their secret topic.
  await app.emit({ title: 'Down', status: 'firing', severity: 'critical' });
  await db.singleSignOn.create({
    data: { settings: {}, sealedClientSecret: secrets.seal('hidden', SECRET_OWNER), updatedAt: clock.now() },
  });
  const id = newId();
  const verdict = verdictColumns(app.runtime, id, {
    outcome: 'ignored',
    link: 'https://example.com/confirm',
  });
  const request = { id, workspaceId: app.workspaceId, sourceId: id, receivedAt: clock.now(), method: 'POST' };
  await db.sourceRequest.create({
    data: { ...request, ...verdict, events: [], headers: {}, body: '', bodyBytes: 0, isWhole: true },
  });
  return variables;
}

async function startProcess({ runtime }: TestApp, keys: { secretKey: string; previousSecretKey?: string }) {
  const started = await createRuntime(
    { ...runtime.settings, ...keys },
    { role: 'test', log: runtime.log, clock: runtime.clock },
  );
  onTestFinished(() => started.close());
  await prepareInstallation(started);
  return started;
}

test('every sealed column moves to the new key, or none does, while processes with both keys run', async () => {
  const app = await createTestApp({ env: { TOCSIN_SECRET_KEY: OLD }, now: '2027-01-05T10:00:00Z' });
  const { sql, db } = app.runtime;
  const variables = await plantSecrets(app);
  const before = await sealedValues(app.runtime);
  const listed = new Set(SEALED_COLUMNS.map(({ table, column }) => `${table}.${column}`));
  const declared = await sql.query<{ name: string }>(
    `SELECT table_name || '.' || column_name AS name FROM information_schema.columns WHERE column_name LIKE 'sealed%'`,
  );
  expect(declared.filter(({ name }) => !listed.has(name))).toEqual([]);
  expect(new Set(before.map(({ column }) => column))).toEqual(listed);

  const running = await startProcess(app, BOTH);
  const writesWith = () =>
    [OLD, NEW].find((key) => createSecrets(key).opens(running.secrets.seal('text', 'a'), 'a'));
  expect(writesWith()).toBe(OLD);

  const env = {
    DATABASE_URL: app.runtime.settings.databaseUrl,
    TOCSIN_SECRET_KEY: NEW,
    TOCSIN_PREVIOUS_SECRET_KEY: OLD,
  };
  expect(await runCommand(addRotateKey, ['rotate-key'], { env })).toMatchObject({
    code: 2,
    err: expect.stringMatching(/still runs without the new key/),
  });

  const { sealedClientSecret } = await db.singleSignOn.findFirstOrThrow();
  await db.singleSignOn.updateMany({ data: { sealedClientSecret: 'damaged' } });
  await expect(reencrypt(running, BOTH)).rejects.toThrow(/neither key opens the value of single-sign-on/);
  await db.singleSignOn.updateMany({ data: { sealedClientSecret } });
  expect(await sealedValues(app.runtime)).toEqual(before);

  expect(await reencrypt(running, BOTH)).toBe(before.length);
  expect(await reencrypt(running, BOTH)).toBe(0);
  const after = await sealedValues(app.runtime);
  expect(after.filter(({ value }) => before.some((old) => old.value === value))).toEqual([]);
  await adoptDatabaseKey(running);
  expect(writesWith()).toBe(NEW);

  await expect(startProcess(app, { secretKey: OLD })).rejects.toThrow(/not the one that this database/);
  const restarted = configOf({ ...(await startProcess(app, { secretKey: NEW })), actor: app.admin.actor });
  expect((await restarted.apply(UNSILENCED, { variables })).changes).toEqual([]);
});

test('a key given without the one before it is refused, with the steps', async () => {
  const run = await runCommand(addRotateKey, ['rotate-key'], { env: { TOCSIN_SECRET_KEY: NEW } });
  expect(run).toMatchObject({ code: 2, err: expect.stringContaining('TOCSIN_PREVIOUS_SECRET_KEY') });
});

test('the key file is replaced, also after a crash on either side of the commit', async () => {
  const folder = scratchFolder();
  await openEmbeddedPostgres(path.join(folder, 'database'), { throwaway: true });
  const [file, next] = ['secret.key', 'secret.key.next'].map((name) => path.join(folder, name));
  async function rotate(files: Record<string, string>) {
    for (const [name, key] of Object.entries(files)) fs.writeFileSync(name, key);
    const tocsin = runTocsin(['rotate-key', '--json'], { TOCSIN_DATA_DIR: folder });
    expect(await tocsin.ended, tocsin.log()).toBe(0);
    expect(fs.existsSync(next)).toBe(false);
    return { count: JSON.parse(tocsin.log()).reencrypted, key: fs.readFileSync(file, 'utf8').trim() };
  }

  const { count, key } = await rotate({ [file]: OLD });
  expect([count, key]).toEqual([1, expect.stringMatching(/^[\da-f]{64}$/)]);
  expect(await rotate({ [next]: NEW })).toEqual({ count: 1, key: NEW });
  expect(await rotate({ [file]: key, [next]: NEW })).toEqual({ count: 0, key: NEW });
}, 180_000);
