import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, symlink } from 'node:fs/promises';
import { createServer } from 'node:http';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { addCheck } from '@/bin/commands/check';
import { type HostReading, hostReadingSchema } from '@/lib/host/schema';
import { host } from '@/lib/monitors/kinds/host';
import { createMonitor, updateMonitor } from '@/lib/monitors/manage';
import { testMonitor } from '@/lib/monitors/on-demand';
import { getMonitor } from '@/lib/monitors/read';
import { runCommand } from '../cli/run-command';
import { startReceiver } from '../support/receiver';
import { sendToRoute } from '../support/routes';
import { createTestApp } from '../support/test-app';
import { faultsIn, settingsOf } from './checker';
import { listen } from './servers';

const GIB = 1024 ** 3;

function check(flags: string[], env = {}) {
  return runCommand(addCheck, ['check', ...flags], { env });
}

/** A process whose name no other has, and is longer than Linux keeps. */
async function startProcess() {
  const folder = await mkdtemp(join(tmpdir(), 'tocsin-host-'));
  const name = `${folder.slice(-6)}-billing-daemon`;
  await symlink(process.execPath, join(folder, name));
  const child = spawn(join(folder, name), [
    '-e',
    `process.title = '${name}'; console.log(); process.stdin.resume()`,
  ]);
  onTestFinished(() => (child.kill(), rm(folder, { recursive: true })));
  await once(child.stdout, 'data');
  return name;
}

describe('a reading', () => {
  function judged(config: object, { cpu = 10, memory = 20, disk = 30, ...more }: any) {
    const reading: HostReading = hostReadingSchema.parse({
      hostname: 'db-1',
      uptimeSeconds: 60,
      cpu: { usedPercent: cpu, cores: 2 },
      memory: { usedPercent: memory, totalBytes: 8 * GIB, availableBytes: 1.5 * GIB },
      disks: [{ path: '/var', usedPercent: disk, totalBytes: 100 * GIB, freeBytes: 5 * GIB }],
      ...more,
    });
    return host.reporting!.judge({ config: settingsOf('host', config) } as any, reading);
  }

  test.each([
    [{}, { cpu: 69.9 }, 'ok', 'CPU 69.9%, memory 20%, disk /var 30%'],
    [{}, { cpu: 70 }, 'warning', 'CPU 70% (warning from 70%)'],
    [{}, { memory: 89.9 }, 'warning', 'memory 89.9% (warning from 70%, 1.5 GiB free)'],
    [
      {},
      { cpu: 75, disk: 90 },
      'critical',
      'disk /var 90% (critical from 90%, 5 GiB free), CPU 75% (warning from 70%)',
    ],
    [
      { diskWarningPercent: 95, diskCriticalPercent: 98 },
      { disk: 90 },
      'ok',
      'CPU 10%, memory 20%, disk /var 90%',
    ],
    [{}, { processes: [{ name: 'nginx', running: 0 }] }, 'critical', 'nginx is not running'],
  ])('under %j, %j is %s', (config, figures, status, summary) => {
    expect(judged(config, figures)).toMatchObject({ status, summary: `db-1: ${summary}.` });
  });

  test('names the busiest processes in its details', () => {
    const top = [{ name: 'postgres', pid: 7, cpuPercent: 88, memoryPercent: 41 }];
    expect(judged({}, { topByCpu: top, topByMemory: top }).details).toBe(
      'Most CPU: postgres 88%\nMost memory: postgres 41%',
    );
  });

  test('cannot be critical before it warns', () => {
    expect(faultsIn('host', { cpuWarningPercent: 95 })).toEqual([
      'cpuWarningPercent: At most the critical 90',
    ]);
  });
});

describe('tocsin check', () => {
  test('reads this machine, and exits as a Nagios plugin does', async () => {
    const [name, open, closed] = [
      await startProcess(),
      await listen(createServer()),
      await listen(createServer()),
    ];
    await closed.close();
    const [up, down] = [`127.0.0.1:${open.port}`, `127.0.0.1:${closed.port}`];
    const [read, warned, failed] = await Promise.all([
      check(['--json', '-d', tmpdir(), '-p', name.toUpperCase(), '--reach', up]),
      check(['--no-top', '-w', '100', '-c', '100%', '--memory-warning', '0.1']),
      check(['--no-top', '-d', '/no/such|path', '-p', `${name},no-such-daemon`, '--reach', down]),
    ]);

    const reading = hostReadingSchema.parse(read.json.reading);
    expect(reading).toMatchObject({
      hostname: hostname(),
      processes: [{ running: 1 }],
      reachability: [{ target: up, error: null }],
    });
    expect(reading.topByMemory[0]!.memoryPercent).toBeGreaterThan(0);
    const byDf = Number(/(\d+)%/.exec(execFileSync('df', ['-P', tmpdir()]).toString())![1]);
    expect(Math.abs(reading.disks[0]!.usedPercent! - byDf)).toBeLessThan(5);
    expect(read.code).toBe(['ok', 'warning', 'critical'].indexOf(read.json.status));

    // Other tests may keep every core busy, which is critical under any threshold.
    expect(warned.code).toBe(warned.out.includes('cpu=100%') ? 2 : 1);
    expect(warned.out).toMatch(
      /^HOST \w+ - .*memory [\d.]+% \(warning from 0\.1%.* \| cpu=[\d.]+%;100;100;0;100 memory=[\d.]+%;0\.1;100;0;100 'disk \/'=[\d.]+%;100;100;0;100\n$/,
    );

    const [text, figures, ...rest] = failed.out.split('|');
    expect([failed.code, rest]).toEqual([2, []]);
    expect(text).toMatch(/^HOST CRITICAL - /);
    expect(text).toContain(
      `disk /no/such¦path cannot be read (there is no such path), no-such-daemon is not running, ${down} refused the connection`,
    );
    expect(figures).toContain(`'process ${name}'=1 'process no-such-daemon'=0\n`);
  });

  test.each([
    [['--warning', 'high'], 'It must be a percentage'],
    [['--warnig', '5'], 'unknown option'],
    [['-w', '95'], 'HOST UNKNOWN - The cpu warning, 95%, is above the critical threshold, 90%.'],
    [['--reach', 'db.example.com'], '--reach “db.example.com”: Must be a host and a port'],
    [['--report'], 'after the flag or in TOCSIN_MONITOR_URL'],
    [['--report', 'a-token'], 'URL looks like'],
    [['--report', '-w', '80'], 'cannot be used with'],
  ])('%j is unknown, not critical', async (flags, complaint) => {
    const { code, out, err } = await check(flags);
    expect([code, out + err]).toEqual([3, expect.stringContaining(complaint)]);
  });

  test('--report is judged by the monitor, and says why it was not taken', async () => {
    const app = await createTestApp();
    const config = { memoryWarningPercent: 1, memoryCriticalPercent: 1 };
    const { id, token } = await createMonitor(app.admin, { name: 'db-1', kind: 'host', config });
    let restarting = true;
    const { port } = await listen(
      createServer(async (request, response) => {
        const body = await buffer(request);
        if (request.url!.endsWith(token!) && restarting)
          return void (response.writeHead(502).end(), (restarting = false));
        const answer = await sendToRoute(request.url!, { method: 'POST', body });
        response.writeHead(answer.status).end(await answer.text());
      }),
    );
    const base = `http://127.0.0.1:${port}/api/heartbeat`;
    const [signIn, gone] = [await startReceiver(), await startReceiver()];
    await gone.down();
    const [taken, rotated, misled, unanswered] = await Promise.all([
      check(['--report', '--no-top'], { TOCSIN_MONITOR_URL: ` ${base}/${token}/\r\n` }),
      ...[`${base}/${'a'.repeat(32)}`, signIn.url, gone.url].map((url) =>
        check(['--no-top', '--report', url]),
      ),
    ]);

    expect(taken).toMatchObject({
      code: 2,
      waits: [2000],
      out: expect.stringContaining('(critical from 1%'),
    });
    expect(taken.out).toContain((await getMonitor(app.admin, id)).lastResult!.summary);
    expect(rotated).toMatchObject({
      code: 3,
      waits: [],
      out: expect.stringContaining('No monitor has the token'),
    });
    expect(misled).toMatchObject({
      code: 3,
      out: expect.stringContaining('did not answer as Tocsin does (HTTP 200)'),
    });
    expect(unanswered).toMatchObject({ code: 3, waits: [2000, 4000] });
    expect(unanswered!.out).toMatch(
      /^HOST UNKNOWN - The report was not taken\. \S+ refused the connection\. \| cpu=/,
    );
  });
});

test('only an operator may watch Tocsin’s own server, and its connections pass the guard', async () => {
  const app = await createTestApp();
  const [open, hidden] = [await listen(createServer()), await startReceiver('127.0.0.2')];
  const reach = [`127.0.0.1:${open.port}`, `127.0.0.2:${hidden.port}`];
  const draft = { kind: 'host', config: { machine: 'local', reach } };
  const forbidden = { code: 'forbidden' };
  await expect(testMonitor(app.admin, draft)).rejects.toMatchObject(forbidden);
  await expect(createMonitor(app.admin, { name: 'Own', ...draft })).rejects.toMatchObject(forbidden);
  const remote = await createMonitor(app.admin, { name: 'Remote', kind: 'host' });
  await expect(updateMonitor(app.admin, remote.id, { config: draft.config })).rejects.toMatchObject(
    forbidden,
  );
  const own = await createMonitor(app.operator, { name: 'Own', ...draft });
  await expect(updateMonitor(app.admin, own.id, { config: { disks: ['/home'] } })).rejects.toMatchObject(
    forbidden,
  );

  const { status, summary, details } = await testMonitor(app.operator, draft);
  expect([status, open.sockets.length]).toEqual(['critical', 1]);
  expect(summary).toContain(`${hostname()}: `);
  expect(summary).toContain('127.0.0.2 is a private or reserved address');
  expect(details).toContain('Most memory: ');
});
