import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { addBackup, addRestore } from '@/bin/commands/backup';
import { MIGRATIONS_FOLDER } from '@/bin/package-paths';
import { readBackup } from '@/lib/backup/read-backup';
import { restoreBackup } from '@/lib/backup/restore-backup';
import { checkMigrated, readMigrations } from '@/lib/platform/db/migrate';
import { sha256 } from '@/lib/platform/secrets';
import { furnish } from '../api/furnish';
import { runCommand } from '../cli/run-command';
import { scratchFolder } from '../running/scratch';
import { queryOnce } from '../support/database-server';
import { isHealthy, planInstance } from '../support/instance';
import { runTocsin } from '../support/instance-process';
import { startMailServer } from '../support/mail-server';
import { startReceiver } from '../support/receiver';
import { SlackStandIn } from '../support/stand-ins/slack';
import { createTestApp, type TestApp } from '../support/test-app';
import { emptyDatabase, everythingIn, fillEmptyTables } from './set-up';

const AWKWARD = 'tab\there\r\n\\.\n\\N back\\slash "quoted" 🔥 ü\n\\.';

const envOf = ({ runtime: { settings } }: TestApp, DATABASE_URL = settings.databaseUrl!) => ({
  DATABASE_URL,
  TOCSIN_SECRET_KEY: settings.secretKey!,
});
const backUp = async (app: TestApp, ...flags: string[]) =>
  (await runCommand(addBackup, ['backup', '-', ...flags], { env: envOf(app) })).bytes;
const restore = (stdin: Buffer, env: Record<string, string>, ...flags: string[]) =>
  runCommand(addRestore, ['restore', '-', ...flags], { env, stdin });

/** An edited backup with the checksum that the edit calls for. */
function rewritten(backup: Buffer, edit: (text: string) => string) {
  const text = edit(gunzipSync(backup).toString().replace(/.*\n$/, ''));
  return gzipSync(`${text}${JSON.stringify({ sha256: sha256(text) })}\n`);
}

test('every table comes back as it was at one moment, though Tocsin ran on', async () => {
  const [receiver, slack, mail] = await Promise.all([
    startReceiver(),
    new SlackStandIn().start(),
    startMailServer(),
  ]);
  onTestFinished(async () => void (await Promise.all([slack.close(), mail.close()])));
  const app = await createTestApp({ env: { TOCSIN_BASE_URL_SLACK: slack.url } });
  const { DATABASE_URL: source, TOCSIN_SECRET_KEY: key } = envOf(app);
  await furnish(app, app.admin, 'Aardvark', {
    hookUrl: receiver.url,
    issuer: '',
    slackToken: slack.botToken,
    mail,
  });
  await app.emit({
    title: 'Awkward',
    body: AWKWARD + 'x'.repeat(200_000),
    labels: { text: AWKWARD },
    status: 'firing',
  });
  await fillEmptyTables(source);
  const before = await everythingIn(source);
  expect(Object.keys(before).filter((table) => before[table].length === 0)).toEqual([]);
  await queryOnce(source, 'CREATE TABLE someone_elses (id int)');

  // The lock keeps the backup from reading any table until an event has been accepted.
  const { running } = await app.runtime.sql.transaction(async (sql) => {
    await sql.execute('LOCK usage_totals');
    const running = runCommand(addBackup, ['backup', '-'], { env: envOf(app) });
    const waits = `SELECT 1 FROM pg_locks WHERE NOT granted AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
    await expect.poll(() => sql.query(waits), { timeout: 30_000 }).toHaveLength(1);
    await app.emit({ title: 'Meanwhile', status: 'firing' });
    return { running };
  });
  const { bytes: backup, err, out } = await running;
  expect([out, err]).toEqual(['', expect.stringContaining('not Tocsin’s: someone_elses')]);
  expect(gunzipSync(backup).toString()).not.toMatch(new RegExp(`${key}|${slack.botToken}`));

  const target = await emptyDatabase();
  await queryOnce(target, `ALTER DATABASE ${new URL(target).pathname.slice(1)} SET datestyle = 'German'`);
  const run = await restore(backup, envOf(app, target));
  expect(run).toMatchObject({
    code: 0,
    out: expect.stringMatching(/takes up \d+ waiting messages and 2 open incidents/),
  });
  await queryOnce(target, `ALTER DATABASE ${new URL(target).pathname.slice(1)} RESET datestyle`);
  expect(await everythingIn(target)).toEqual({ ...before, '(sequences)': expect.anything() });
  const [next] = await queryOnce(
    target,
    `SELECT nextval('deliveries_number_seq') > (SELECT max(number) FROM deliveries) AS free`,
  );
  expect(next.free).toBe(true);
  await checkMigrated(target, MIGRATIONS_FOLDER);
});

test('whatever is wrong is refused, and leaves the database as it was', async () => {
  const app = await createTestApp();
  await app.addChannel();
  await app.emit({ title: 'Original', body: AWKWARD });
  const backup = await backUp(app);
  const target = await emptyDatabase();
  const env = envOf(app, target);
  expect((await restore(gunzipSync(backup), env, '--disable-channels')).out).toContain(
    '1 waiting message and any new ones will be held',
  );
  await queryOnce(target, `UPDATE workspaces SET name = 'Since'`);
  const before = await everythingIn(target);
  expect(await queryOnce(target, 'SELECT enabled FROM channels')).toEqual([{ enabled: false }]);

  const edited = (from: string | RegExp, to: string) => rewritten(backup, (text) => text.replace(from, to));
  const refusals: [Buffer, Record<string, string>, number, string][] = [
    [Buffer.alloc(0), env, 2, 'not a backup'],
    [gzipSync('-- PostgreSQL database dump'), env, 2, 'not a backup'],
    [backup.subarray(0, -1), env, 2, 'ends too early'],
    [
      gzipSync(gunzipSync(backup).toString().replace('Original', 'Tampered')),
      env,
      2,
      'checksum does not match',
    ],
    [Buffer.concat([backup, backup]), env, 2, 'something follows its end'],
    [edited('"formatVersion":1', '"formatVersion":2'), env, 6, 'made by a newer Tocsin'],
    [
      edited('}],"keyCheck"', '},{"name":"9999_later","checksum":""}],"keyCheck"'),
      env,
      6,
      'with migration 9999_later',
    ],
    [backup, { ...env, TOCSIN_SECRET_KEY: 'k'.repeat(32) }, 4, 'TOCSIN_SECRET_KEY does not open'],
    [backup, envOf(app), 6, 'Tocsin is running on this database'],
    // Found only when all else is loaded: a delivery whose event is missing.
    [
      edited(/(\{"table":"events".*\n).*\n/, '$1'),
      env,
      1,
      'Nothing was restored: insert or update on table "deliveries"',
    ],
  ];
  for (const [bytes, settings, code, complaint] of refusals)
    expect(await restore(bytes, settings, '--force')).toMatchObject({
      code,
      err: expect.stringContaining(complaint),
    });
  expect(await restore(backup, env)).toMatchObject({ code: 6, err: expect.stringContaining('Add --force') });
  expect((await restore(backup, env, '--check', '--force', '--json')).json).toMatchObject({
    restored: false,
    rows: { events: 1 },
  });
  expect(await everythingIn(target)).toEqual(before);
  expect((await restore(backup, env, '--force')).code).toBe(0);
  expect(await queryOnce(target, 'SELECT name FROM workspaces')).toEqual([{ name: 'Default' }]);

  const plain = gunzipSync(backup);
  const inPieces = (bytes: Buffer, size: number) => () =>
    Readable.from(
      Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
        bytes.subarray(index * size, (index + 1) * size),
      ),
    );
  const whole = await readBackup(inPieces(backup, 1e6));
  for (const size of [1, 2, 3, 5]) expect(await readBackup(inPieces(plain, size))).toEqual(whole);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(backup, plain), fc.nat(), fc.boolean(), async (bytes, place, cut) => {
      // Past the gzip header, whose time and system mean nothing.
      const at = 10 + (place % (bytes.length - 10));
      const broken = cut ? bytes.subarray(0, at) : Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);
      await expect(readBackup(inPieces(broken, 999))).rejects.toMatchObject({ name: 'AppError' });
    }),
    { seed: 7 },
  );

  const folder = scratchFolder();
  const toFile = (file: string, settings = envOf(app)) =>
    runCommand(addBackup, ['backup', file, '--json'], { env: settings });
  expect((await toFile(folder, { ...env, TOCSIN_SECRET_KEY: 'k'.repeat(32) })).code).toBe(2);
  expect(fs.readdirSync(folder)).toEqual([]);
  const { file } = (await toFile(folder)).json;
  expect([fs.readdirSync(folder), fs.statSync(file).mode & 0o777]).toEqual([[path.basename(file)], 0o600]);
  expect((await toFile(file)).code).toBe(6);
});

test('an older version’s backup is loaded at its own migration, and then migrated', async () => {
  const app = await createTestApp();
  await app.emit({ title: 'Old' });
  const backup = await backUp(app);
  const migrationsFolder = scratchFolder();
  fs.cpSync(MIGRATIONS_FOLDER, migrationsFolder, { recursive: true });
  fs.mkdirSync(path.join(migrationsFolder, '9999_later'));
  fs.writeFileSync(
    path.join(migrationsFolder, '9999_later', 'migration.sql'),
    'ALTER TABLE events ADD headline text; UPDATE events SET headline = upper(title); ALTER TABLE events DROP title, ALTER headline SET NOT NULL; CREATE TABLE later (id int)',
  );
  const [target, open] = [await emptyDatabase(), () => Readable.from([backup])];
  const restored = await restoreBackup(target, open, (await readBackup(open)).header, { migrationsFolder });
  expect(restored.migrationsApplied).toEqual(['9999_later']);
  expect(await queryOnce(target, 'SELECT headline FROM events')).toEqual([{ headline: 'OLD' }]);

  // Which is also the way back from an upgrade.
  expect((await restore(backup, envOf(app, target), '--force')).code).toBe(0);
  expect(await everythingIn(target)).toEqual(await everythingIn(envOf(app).DATABASE_URL));
});

test('no migration adds a value to an enum, which PostgreSQL before 17 could not load in the same transaction', async () => {
  const adding = (await readMigrations(MIGRATIONS_FOLDER)).filter(({ sql }) => /\bADD VALUE\b/i.test(sql));
  expect(
    adding.map(({ name }) => name),
    'Make a new type and change the column to it, or use text',
  ).toEqual([]);
});

test('it moves into the embedded database, which delivers what was waiting, and out again, running or stopped', async () => {
  const app = await createTestApp({ now: new Date() });
  const hook = await app.addChannel();
  await app.emit({ title: 'Was waiting' });
  const [waiting] = await app.deliveries();
  const folder = scratchFolder();
  const [file, data] = [path.join(folder, 'backup.gz'), path.join(folder, 'data')];
  const { env, url } = await planInstance(data);
  async function tocsin(...args: string[]) {
    const run = runTocsin(args, env);
    return { code: await run.ended, log: run.log() };
  }
  fs.writeFileSync(file, await backUp(app));
  fs.mkdirSync(data);
  fs.writeFileSync(path.join(data, 'secret.key'), 'an-earlier-key-that-other-backups-need');
  expect(await runCommand(addRestore, ['restore', file], { env })).toMatchObject({
    code: 4,
    err: expect.stringContaining('--key-file'),
  });
  fs.writeFileSync(`${file}.key`, `\uFEFF${envOf(app).TOCSIN_SECRET_KEY}\r\n`);
  expect(
    (await runCommand(addRestore, ['restore', file, '--check', '--key-file', `${file}.key`], { env })).code,
  ).toBe(0);

  fs.writeFileSync(file, await backUp(app, '--include-key'));
  const restored = await tocsin('restore', file);
  expect(restored).toMatchObject({ code: 0 });
  expect(fs.readFileSync(/The one before is in (.+)\.$/m.exec(restored.log)![1], 'utf8')).toContain(
    'an-earlier-key',
  );
  const running = runTocsin(['start'], { ...env, TOCSIN_LOG_FORMAT: 'json' });
  onTestFinished(async () => void (await running.stop()));
  await running.until(
    'delivering',
    async () => hook.hits.length > 0 && running.log().includes('is ready at') && isHealthy(url),
  );
  expect(hook.hits[0].headers['webhook-id']).toContain(waiting.id);

  const live = await runCommand(addBackup, ['backup', '-', '--json'], { env });
  expect(JSON.parse(live.err)).toMatchObject({ rows: { deliveries: 1 } });
  expect(await runCommand(addRestore, ['restore', file, '--force'], { env })).toMatchObject({
    code: 6,
    err: expect.stringContaining('stop it first'),
  });
  await running.stop();
  const said = running
    .log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(said.at(-1)).toMatchObject({ level: 'info', role: 'supervisor', msg: 'Tocsin has stopped.' });

  expect(await tocsin('backup', file, '--force')).toMatchObject({
    code: 0,
    log: expect.stringContaining('secret.key'),
  });
  const target = await emptyDatabase();
  expect((await restore(fs.readFileSync(file), envOf(app, target))).code).toBe(0);
  expect(await queryOnce(target, 'SELECT id, status FROM deliveries')).toEqual([
    { id: waiting.id, status: 'delivered' },
  ]);
}, 180_000);
