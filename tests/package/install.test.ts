import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '@/bin/package-paths';
import { incidentTitles, PATIENTLY, raiseAlert, stopAfterTest, untilReady } from '../running/processes';
import { scratchFolder } from '../running/scratch';
import { planInstance, setupLinksIn } from '../support/instance';
import { runProcess } from '../support/instance-process';
import { startReceiver } from '../support/receiver';

// Of what `npm run` sets, only the user's own configuration may reach the npm that is started here.
const SET_BY_NPM_RUN = /^(npm_(?!config_(registry|cache|userconfig)$)|VITEST|NODE_ENV$|INIT_CWD$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !SET_BY_NPM_RUN.test(name)));

async function run(cwd: string, command: string, ...args: string[]) {
  const options = { cwd, env: env as NodeJS.ProcessEnv, maxBuffer: 1e8 };
  return (await promisify(execFile)(command, args, options)).stdout.trim();
}

async function install(what: string, ...flags: string[]) {
  const project = scratchFolder();
  fs.writeFileSync(path.join(project, 'package.json'), '{}');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...flags, what);
  return project;
}

/** A repository with the files as they are now, committed or not. */
async function repository() {
  const folder = scratchFolder();
  const git = (...args: string[]) =>
    run(
      PACKAGE_ROOT,
      'git',
      `--git-dir=${folder}/.git`,
      '--work-tree=.',
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.com',
      ...args,
    );
  await run(folder, 'git', 'init');
  await git('add', '--all');
  await git('commit', '--no-gpg-sign', '--no-verify', '--message=Test');
  return folder;
}

async function expectMainJob(project: string) {
  const [home, receiver] = [scratchFolder(), await startReceiver()];
  const plan = await planInstance(undefined);
  const command = path.join(project, 'node_modules/.bin/tocsin');
  const TOCSIN_PLUGIN_CATALOG = JSON.stringify([
    process.execPath,
    path.join(project, 'node_modules/tocsin/examples/catalog-plugin.mjs'),
  ]);
  const start = () =>
    untilReady(
      stopAfterTest(
        runProcess(
          command,
          ['start'],
          { ...plan.env, XDG_DATA_HOME: home, TOCSIN_PLUGIN_CATALOG },
          { cwd: project },
        ),
      ),
      plan,
    );
  const first = await start();

  const page = await (await fetch(setupLinksIn(first.log())[0]!)).text();
  expect(page).toContain('Password');
  const assets = [...new Set(page.match(/\/_next\/static\/[\w./~-]+\.(css|js)/g))];
  expect(assets.length).toBeGreaterThan(1);
  for (const asset of assets) expect((await fetch(plan.url + asset)).status, asset).toBe(200);

  const example = { kind: 'plugin', config: { plugin: 'catalog', capabilities: ['services'] } };
  expect(await (await plan.api('POST', '/connections/test', example)).json()).toMatchObject({
    success: true,
  });

  await plan.api('POST', '/channels', { name: 'Hook', kind: 'webhook', config: { url: receiver.url } });
  await raiseAlert(plan, 'Disk full');
  await expect.poll(receiver.taken, PATIENTLY).toEqual(['incident.opened Disk full']);

  // The console's bundle leaves the model SDK out, and must find it wherever npm put it.
  const model = await startReceiver();
  model.reply = () => [401, '{"error":{"message":"No such key"}}'];
  const provider = { name: 'Model', kind: 'ollama', config: { model: 'any', baseUrl: model.url } };
  expect((await (await plan.api('POST', '/analysis-providers/test', provider)).json()).error).toContain(
    'No such key',
  );

  expect(await first.stop()).toBe(0);
  expect(fs.readdirSync(path.join(home, 'tocsin'))).toEqual(
    expect.arrayContaining(['database', 'secret.key']),
  );
  await start();
  expect(await incidentTitles(plan)).toEqual(['Disk full']);
}

test('installed from a tarball with install scripts switched off, it does the main job', async () => {
  const folder = scratchFolder();
  const tarball = await run(PACKAGE_ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder);
  await expectMainJob(await install(path.join(folder, tarball), '--ignore-scripts'));
});

test('installed from git, it builds itself and does the main job', async () => {
  await expectMainJob(await install(`git+${pathToFileURL(await repository())}`));
});
