import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import os from 'node:os';
import { findOnPath } from '../support/browser';
import { planInstance } from '../support/instance';
import { runProcess } from '../support/instance-process';
import { expectToDeliver, modeOf, partOf, start, stopAfterTest, untilReady } from './processes';
import { copyProject, removePostgresLinks } from './project-copy';
import { scratchFolder } from './scratch';

const idOf = (flag: string, name: string) => Number(execFileSync('id', [flag, name], { encoding: 'utf8' }));
const NO_XDG = { XDG_DATA_HOME: undefined, XDG_CACHE_HOME: undefined };

describe.runIf(process.platform === 'linux' && process.getuid?.() === 0)('when the tests run as root', () => {
  let home: string;
  let project: string;
  beforeAll(() => {
    home = fs.mkdtempSync(path.join(os.tmpdir(), 'tocsin-test-'));
    project = copyProject(path.join(home, 'tocsin'));
  }, 180_000);
  afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

  test('root works from a private home, with no postgres account and no install scripts', async () => {
    fs.chmodSync(home, 0o700);
    removePostgresLinks(project);
    const outside = scratchFolder();
    fs.chmodSync(outside, 0o755);
    const id = `#!/bin/sh\n[ "$2" != postgres ] && exec ${findOnPath('id')} "$@"\n`;
    fs.writeFileSync(path.join(outside, 'id'), id, { mode: 0o755 });

    const plan = await planInstance(undefined);
    const env = { ...NO_XDG, HOME: home, XDG_CACHE_HOME: outside, PATH: `${outside}:${process.env.PATH}` };
    const tocsin = await start(plan, env, { cwd: project });
    await expectToDeliver(plan, 'as root');
    expect(partOf(tocsin, 'database').uid).toBe(idOf('-u', 'nobody'));
    expect([modeOf(home), modeOf(home, '.local/share/tocsin')]).toEqual(['700', '700']);
  });

  test('an ordinary user works from a read-only installation, with no install scripts', async () => {
    fs.chmodSync(home, 0o755);
    removePostgresLinks(project);
    const account = { uid: idOf('-u', 'nobody'), gid: idOf('-g', 'nobody') };
    const ownHome = scratchFolder();
    fs.chownSync(ownHome, account.uid, account.gid);
    // Root's own Node may lie in its home.
    const node = path.join(ownHome, 'node');
    fs.copyFileSync(process.execPath, node);

    const plan = await planInstance(undefined);
    const env = { ...plan.env, ...NO_XDG, HOME: ownHome };
    const tocsin = stopAfterTest(
      runProcess(node, ['bin/tocsin.js', 'start'], env, { ...account, cwd: project }),
    );
    await untilReady(tocsin, plan);
    await expectToDeliver(plan, 'as nobody');
    expect(fs.statSync(path.join(ownHome, '.local/share/tocsin/secret.key')).uid).toBe(account.uid);
    expect(await tocsin.stop()).toBe(0);
    expect(tocsin.errors()).toBe('');
  });
});
