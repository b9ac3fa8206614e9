import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runProcess } from '../support/instance-process';
import { familyOf, newPlan, type Plan, PATIENTLY, stopAfterTest, survivorsOf, untilReady } from './processes';
import { copyProject } from './project-copy';

let project: string;
beforeAll(() => {
  project = copyProject(fs.mkdtempSync(path.join(os.tmpdir(), 'tocsin-test-')));
  fs.chmodSync(project, 0o755);
}, 180_000);
afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

function npmRun(script: string, plan: Plan) {
  const env = { ...plan.env, npm_config_update_notifier: 'false' };
  return stopAfterTest(runProcess('npm', ['run', script], env, { cwd: project }));
}

function append(file: string, text: string) {
  fs.appendFileSync(path.join(project, file), `\n${text}\n`);
}

test('`npm start` keeps a build whose sources are unchanged, and stops when npm is stopped', async () => {
  const plan = await newPlan();
  const npm = await untilReady(npmRun('start', plan), plan);
  expect(npm.log()).not.toMatch(/Installing|Building/);
  const family = familyOf(npm);
  await npm.stop();
  expect(npm.log()).toContain('Tocsin has stopped.');
  await expect.poll(() => survivorsOf(family), PATIENTLY).toEqual([]);
});

test('`npm run dev` restarts the part whose code changed, and serves a changed route', async () => {
  const route = path.join(project, 'app/api/greeting/route.ts');
  const greet = (text: string) =>
    fs.writeFileSync(route, `export const GET = () => new Response('${text}');`);
  fs.mkdirSync(path.dirname(route));
  greet('hello');
  const plan = await newPlan();
  const npm = await untilReady(npmRun('dev', plan), plan);

  append('workers/start-worker.ts', `console.log('a changed worker');`);
  await npm.until('the changed worker', () => npm.log().includes('a changed worker'));
  expect(npm.log()).not.toContain('The web server');

  const greeting = async () => (await fetch(`${plan.url}/api/greeting`)).text();
  await expect.poll(greeting, PATIENTLY).toBe('hello');
  greet('goodbye');
  await expect.poll(greeting, PATIENTLY).toBe('goodbye');

  append('app/api/fast-routes.ts', `console.log('a changed server');`);
  await npm.until('the changed server', () => npm.log().includes('a changed server'));
}, 180_000);

test('`npm start` builds again when a source has changed, and shows why a build failed', async () => {
  append('workers/start-worker.ts', `import '@/no/such/file';`);
  const npm = npmRun('start', await newPlan());
  expect(await npm.ended).toBe(1);
  expect(npm.log()).toMatch(/Building the server[^]*no\/such\/file/);
});
