import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '@/bin/ports';
import manifest from '@/package.json';
import { isHealthy } from '../support/instance';
import { runTocsin } from '../support/instance-process';
import { newPlan, refusal, run, start } from './processes';
import { scratchFolder } from './scratch';

const KEY = 'k'.repeat(32);

test('a second instance, a wrong key and a missing key are refused, and harm nothing', async () => {
  const plan = await newPlan();
  const first = await start(plan);
  expect(await refusal(run('start', { ...plan.env, PORT: String(await freePort()) }))).toContain(
    `Another Tocsin (process ${first.child.pid}) is already using ${plan.env.TOCSIN_DATA_DIR}`,
  );
  expect(await isHealthy(plan.url)).toBe(true);
  expect(await first.stop()).toBe(0);

  const wrong = await refusal(run('start', { ...plan.env, TOCSIN_SECRET_KEY: KEY }));
  expect(wrong).toContain('not the one that this database was encrypted with');

  const keyFile = path.join(plan.env.TOCSIN_DATA_DIR!, 'secret.key');
  const key = fs.readFileSync(keyFile, 'utf8');
  fs.rmSync(keyFile);
  expect(await refusal(run('start', plan.env))).toContain(`restore ${keyFile}`);
  expect(fs.existsSync(keyFile)).toBe(false);

  await start(plan, { TOCSIN_SECRET_KEY: key });
}, 120_000);

test('a port in use', async () => {
  const { env } = await newPlan();
  const holder = net.createServer().listen(Number(env.PORT), '127.0.0.1');
  onTestFinished(() => void holder.close());
  await once(holder, 'listening');
  expect(await refusal(run('start', env))).toContain(`Port ${env.PORT} is already in use`);
});

test.each([
  ['start', { PORT: 'eighty' }, 'PORT must be a number'],
  ['start', { TOCSIN_SECRET_KEY: 'short' }, 'TOCSIN_SECRET_KEY must have at least 32'],
  ['worker', {}, 'DATABASE_URL is required'],
])('%s with %o', async (command, bad, sentence) => {
  const { env } = await newPlan();
  expect(await refusal(run(command, { ...env, ...bad }))).toContain(sentence);
});

test('a data folder that is a file', async () => {
  const file = path.join(scratchFolder(), 'file');
  fs.writeFileSync(file, '');
  expect(await refusal(run('start', (await newPlan(file)).env))).toContain(
    `Cannot use ${file} as the data folder`,
  );
});

test('a database that is not there, without showing its password', async () => {
  const { env } = await newPlan();
  const address = `127.0.0.1:${await freePort()}`;
  const tocsin = run('start', {
    ...env,
    DATABASE_URL: `postgres://me:hunter2@${address}/x`,
    TOCSIN_SECRET_KEY: KEY,
  });
  expect(await refusal(tocsin)).toContain(`Cannot connect to PostgreSQL at ${address}`);
  expect(tocsin.log()).not.toContain('hunter2');
});

test.each(['18.20.4', '20.18.3', '22.11.0'])('Node %s', async (version) => {
  const pretend = path.join(scratchFolder(), 'pretend.cjs');
  fs.writeFileSync(pretend, `Object.defineProperty(process.versions, 'node', { value: '${version}' });`);
  const tocsin = run('--version', { NODE_OPTIONS: `--require ${JSON.stringify(pretend)}` });
  expect(await refusal(tocsin)).toContain(`and this is ${version}`);
});

test('--version, --help and a mistyped command', async () => {
  const [version, help, typo] = ['--version', '--help', 'strat'].map((argument) => runTocsin([argument], {}));
  expect(await Promise.all([version.ended, help.ended, typo.ended])).toEqual([0, 0, 2]);
  expect(version.log()).toBe(`${manifest.version}\n`);
  expect(help.log()).toMatch(/start[^]*web[^]*worker[^]*migrate[^]*TOCSIN_DATA_DIR/);
  expect(typo.errors()).toContain('Did you mean start?');
});
