import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { isHealthy, setupLinksIn } from '../support/instance';
import {
  expectToDeliver,
  familyOf,
  incidentTitles,
  killAll,
  modeOf,
  newPlan,
  partOf,
  PATIENTLY,
  raiseAlert,
  start,
  survivorsOf,
} from './processes';

test('a first start prints where to go, keeps its secrets, and stops cleanly on Ctrl-C', async () => {
  const plan = await newPlan();
  const data = plan.env.TOCSIN_DATA_DIR!;
  const tocsin = await start(plan, {}, { detached: true });
  await expectToDeliver(plan, 'first');
  const family = familyOf(tocsin);
  const stream = await plan.api('GET', '/live');
  expect(stream.headers.get('content-type')).toMatch('text/event-stream');
  expect(stream.headers.get('content-encoding')).toBeNull();

  // A terminal signals the whole process group.
  process.kill(-tocsin.child.pid!, 'SIGINT');
  expect(await tocsin.ended).toBe(0);
  await expect.poll(() => survivorsOf(family), PATIENTLY).toEqual([]);
  expect(fs.existsSync(path.join(data, 'database/cluster/postmaster.pid'))).toBe(false);

  expect(tocsin.errors()).toBe('');
  expect(tocsin.log()).toContain(`Tocsin is ready at ${plan.url}`);
  expect(setupLinksIn(tocsin.log())).toHaveLength(1);
  expect([modeOf(data), modeOf(data, 'secret.key')]).toEqual(['700', '600']);
  const kept = ['secret.key', 'database/password'].map((file) =>
    fs.readFileSync(path.join(data, file), 'utf8'),
  );
  const visible = tocsin.log() + family.map(({ command }) => command).join();
  for (const secret of [plan.apiKey, ...kept]) expect(visible).not.toContain(secret.trim());
});

test('each part is restarted after kill -9, and a new set-up link is printed with the web server', async () => {
  const plan = await newPlan();
  const tocsin = await start(plan);
  for (const part of ['web server', 'worker', 'database'] as const) {
    process.kill(partOf(tocsin, part).pid, 'SIGKILL');
    await tocsin.until(`a new ${part}`, () => tocsin.log().includes(`The ${part} is running again`));
    await tocsin.until('being healthy', () => isHealthy(plan.url));
    await expectToDeliver(plan, `after the ${part}`);
  }
  expect(new Set(setupLinksIn(tocsin.log())).size).toBe(2);
}, 120_000);

test('it comes back with its data after kill -9 of the supervisor, and of everything', async () => {
  const plan = await newPlan();
  const first = await start(plan);
  await raiseAlert(plan, 'one');
  const orphans = familyOf(first);
  first.child.kill('SIGKILL');

  const second = await start(plan);
  await expect.poll(() => survivorsOf(orphans), PATIENTLY).toEqual([]);
  await raiseAlert(plan, 'two');
  await killAll(second);

  // After a reboot, the recorded pids may belong to any other program.
  for (const name of ['tocsin.pid', 'database/cluster/postmaster.pid']) {
    const file = path.join(plan.env.TOCSIN_DATA_DIR!, name);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/^\d+/, String(process.pid)));
  }
  const third = await start(plan);
  expect((await incidentTitles(plan)).sort()).toEqual(['one', 'two']);

  const family = familyOf(third);
  await third.stop('SIGKILL');
  await expect.poll(() => survivorsOf(family), PATIENTLY).toEqual([]);
}, 120_000);
