import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { configOf, summary } from '../config-file/workspace';
import { sendChecked } from '../support/api';
import { useMonitoring } from './set-up';

const setUp = useMonitoring();
const OPENED = 'incident.opened Backup is failing';
const RESOLVED = 'incident.resolved Backup is failing';
const JOB = { name: 'Backup', kind: 'heartbeat', intervalSeconds: 3600, config: { graceSeconds: 60 } };

describe('a heartbeat', () => {
  test('alerts once when its period and grace have passed, and recovers with the next call', async () => {
    const { app, add, call, hook, read } = await setUp();
    const job = await add(JOB);
    expect(await read(job)).not.toHaveProperty('url');
    await app.pass(30 * MINUTE);
    expect((await call(job.url)).json).toMatchObject({ state: 'healthy' });
    await app.pass(61 * MINUTE - SECOND);
    expect(hook.hits).toEqual([]);
    await app.pass(SECOND);
    expect(hook.hits[0].json.data.body).toMatch(/^No call for 1 h 1 min/);
    await app.pass(3 * HOUR, HOUR);
    await call(`${job.url}/0`, 'POST');
    expect(hook.taken()).toEqual([OPENED, RESOLVED]);
    expect(hook.hits[1].json.data.incident.note).toBe('Was down for 3 h');
  });

  test('follows a cron expression on its zone’s clocks, across a change to summer time', async () => {
    const { app, add, call, read } = await setUp();
    app.clock.set('2027-03-26T12:00:00Z');
    const job = await add({
      ...JOB,
      config: { cron: ' 30  4 * * * ', timeZone: 'Europe/Paris', graceSeconds: 600 },
    });
    expect(job.dueAt).toBe('2027-03-27T03:40:00.000Z');
    // From a machine whose clock is a little ahead.
    app.clock.set('2027-03-27T03:29:58Z');
    await call(job.url);
    expect((await read(job)).dueAt).toBe('2027-03-28T02:40:00.000Z');
  });

  test('alerts at once on /fail or an exit code, with the end of the output and no token', async () => {
    const { add, call, hook } = await setUp();
    const job = await add(JOB);
    await call(`${job.url}/FAIL`, 'POST', `\uFEFFCalling ${job.url}\r\n50%\r\x1b[31mDisk full\0\r\n\x1b[0m`);
    expect(hook.hits[0].json.data.body).toMatch(/^The job reported a failure: Disk full/);
    expect(hook.hits[0].raw).not.toContain(job.token);
    expect((await call(`${job.url}/137`)).json.summary).toBe('The job ended with exit code 137.');
    expect((await call(`${job.url}/start`)).status).toBe(404);
    expect(hook.taken()).toEqual([OPENED]);
  });

  test('is given time when Tocsin itself was away, and may have missed the call', async () => {
    const { app, add, runDue, hook } = await setUp();
    const job = await add(JOB);
    await app.pass(2 * HOUR);
    expect(hook.hits).toEqual([]);
    await runDue(job);
    expect(hook.taken()).toEqual([OPENED]);
  });

  test('is given that time once, so a worker that is always behind still alerts', async () => {
    const { app, add, hook } = await setUp();
    await add(JOB);
    await app.pass(2 * HOUR);
    await app.pass(7 * MINUTE);
    expect(hook.taken()).toEqual([OPENED]);
  });

  test('has not missed a time that an edit has only just given it', async () => {
    const { app, add, call, must, hook, runDue } = await setUp();
    app.clock.set('2027-04-05T02:00:30Z');
    const job = await add({ ...JOB, config: { cron: '0 2 * * *' } });
    await call(job.url);
    await app.pass(13 * HOUR);
    const { dueAt } = await must('PATCH', `/monitors/${job.id}`, { config: { cron: '0 4 * * *' } });
    await app.settle();
    expect([dueAt, hook.hits]).toEqual(['2027-04-06T04:05:00.000Z', []]);
    await runDue(job);
    expect(hook.taken()).toEqual([OPENED]);
  });

  test('takes no notice of calls while paused, and loses its URL to a new one', async () => {
    const { add, call, must, api, hook } = await setUp();
    const job = await add({ ...JOB, enabled: false });
    expect((await call(`${job.url}/fail`)).json.state).toBe('paused');
    expect(hook.hits).toEqual([]);
    const { url } = await must('POST', `/monitors/${job.id}/rotate-token`);
    await must('PATCH', `/monitors/${job.id}`, { enabled: true });
    expect([(await call(job.url)).status, (await call(url)).status]).toEqual([401, 200]);
    expect((await api('POST', `/monitors/${job.id}/check`)).status).toBe(409);
  });

  test('counts each of several calls at once', async () => {
    const { add, must } = await setUp();
    const job = await add(JOB);
    await Promise.all([1, 2, 3, 4].map(() => sendChecked(new URL(job.url).pathname, { method: 'POST' })));
    expect((await must('GET', `/monitors/${job.id}/results`)).data).toHaveLength(4);
  });
});

test('a host warns after two bad reports, and is critical each time that it stops reporting', async () => {
  const { add, call, hook, runDue, must } = await setUp();
  const host = await add({ name: 'db-1', kind: 'host', config: {} });
  const memory = { usedPercent: 10, totalBytes: 1000, availableBytes: 900 };
  const report = (usedPercent: number) =>
    call(
      host.url,
      'POST',
      JSON.stringify({ hostname: 'db-1', uptimeSeconds: 1, cpu: { usedPercent, cores: 2 }, memory }),
    );
  expect((await report(101)).json.detail).toContain('cpu.usedPercent');
  expect((await call(host.url, 'POST', '{')).status).toBe(400);
  await report(75);
  expect(hook.hits).toEqual([]);
  await report(80);
  const advice = () => must('GET', `/incidents/${hook.hits[0].json.data.incidentId}/analysis`);
  expect((await advice()).recommendations).toMatchObject([{ title: 'Find what takes the CPU on db-1' }]);
  await runDue(host);
  expect((await advice()).recommendations).toEqual([]);
  await report(80);
  await runDue(host);
  await report(5);
  // Only one incident's messages keep their order.
  const inOrder = hook.hits
    .map(({ json }) => json)
    .sort((a, b) => a.data.incidentId.localeCompare(b.data.incidentId));
  expect(inOrder.map(({ type, data }) => `${type} ${data.severity}`)).toEqual([
    'incident.opened warning',
    'incident.updated critical',
    'incident.resolved critical',
    'incident.opened warning',
    'incident.updated critical',
    'incident.resolved critical',
  ]);
  expect(hook.hits[1].json.data.body).toBe('The host has not reported for 3 min.');
});

test('a configuration file holds monitors, with names for ids and placeholders for secrets', async () => {
  const { app, admin, site, call, hook } = await setUp();
  const { apply, exported, problems } = configOf(admin);
  const variables = { KEY: 'hidden-key', TOKEN: 'hidden'.padEnd(32, '7') };
  const file = `
version: 1
escalationPolicies:
  - { name: Web, steps: [{ targets: [{ type: channel, name: Hook 1 }], waitSeconds: 60 }] }
monitors:
  - name: Shop
    kind: http
    channels: [Hook 1]
    policy: Web
    config:
      url: ${site.url}
      headers:
        - name: X-Key
          value: \${KEY}
  - name: Backup
    kind: heartbeat
    token: \${TOKEN}
  - { name: db-1, kind: host }
`;
  const { issued } = await apply(file, { variables });
  expect(issued.map(({ name, field }) => `${name} ${field}`)).toEqual(['db-1 url', 'db-1 token']);
  await call(`https://tocsin.example.com/api/heartbeat/${variables.TOKEN}/fail`);
  expect(site.hits[0].headers['x-key']).toBe('hidden-key');

  const copy = await exported();
  expect(copy).not.toContain('hidden');
  for (const [text, given] of [
    [file, variables],
    [file, {}],
    [copy, {}],
  ] as const)
    expect(summary(await apply(text, { variables: given }))).toEqual([]);
  expect(summary(await apply(file.replace('policy: Web', 'enabled: false')))).toEqual(['update Shop']);
  expect(await problems(file.replace(site.url, hook.url))).toEqual([
    expect.stringContaining('Enter this again'),
  ]);
  expect(await problems(file.replace('kind: host', 'kind: host, token: "${TOKEN}"'), { variables })).toEqual([
    expect.stringContaining('Another monitor has this token'),
  ]);

  await apply('version: 1\nmonitors: []', { prune: true });
  await app.settle();
  expect(hook.taken()).toEqual([OPENED, RESOLVED]);
});
