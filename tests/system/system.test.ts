import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createApiKey } from '@/lib/access/api-keys';
import { createChannel } from '@/lib/channels/manage';
import { acceptEvents } from '@/lib/ingest/accept';
import { HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { createLog } from '@/lib/platform/log';
import { provideRuntime, type Runtime } from '@/lib/platform/runtime';
import { readLag } from '@/lib/system/backlog';
import { advance, type CheckState } from '@/lib/system/episode';
import { sendHeartbeat } from '@/lib/system/outgoing-heartbeat';
import { Pulse } from '@/lib/system/pulse';
import { getSystem, getSystemStatus } from '@/lib/system/system';
import { MEGABYTE } from '@/lib/system/units';
import { watchHealth } from '@/lib/system/watch-health';
import { runDuties } from '@/workers/run-duties';
import { queueTrial } from '@/workers/self-checks';
import { apiAs } from '../support/api';
import { startReceiver } from '../support/receiver';
import { rowsOf, tablesOf } from '../support/rows';
import { sendToRoute } from '../support/routes';
import { createTestApp } from '../support/test-app';

const firing = (title: string, more = {}) => ({ title, status: 'firing', dedupKey: title, ...more });

/** A web process whose readings the test sets. */
function webProcess(runtime: Runtime) {
  const vitals = { memoryBytes: 100 * MEGABYTE, eventLoopLagMs: 5 };
  return { vitals, pulse: new Pulse(runtime, 'web', { read: () => vitals, stop() {} }) };
}

function keptLog(level: string) {
  const lines: any[] = [];
  return { lines, log: createLog('test', level, { write: (line) => void lines.push(JSON.parse(line)) }) };
}

test('one scrape counts for every process, and only an operator’s key gets it', async () => {
  const app = await createTestApp();
  const other = await app.addProcess();
  const [good, refusing, down] = [
    await app.addChannel(),
    await app.addChannel('ntfy', { filter: { minSeverity: 'critical' } }),
    await app.addChannel('slack', { filter: { minSeverity: 'critical' } }),
  ];
  [refusing.reply, down.reply] = [() => [401], () => [503]];
  const keyOf = async (input: object) =>
    (await createApiKey(app.operator, { name: 'Key', role: 'admin', ...input })).key;
  const ask = (key: string, path = '/metrics') =>
    sendToRoute(path, { headers: { authorization: `Bearer ${key}` } });
  const scraper = await keyOf({ operator: true, pathPrefixes: ['/metrics'] });
  async function scrape() {
    const lines = (await (await ask(scraper)).text())
      .trim()
      .split('\n')
      .filter((line) => line[0] !== '#');
    return Object.fromEntries(
      lines.map((line) => [line.replace(/^tocsin_| \S+$/g, ''), Number(line.split(' ').at(-1))]),
    );
  }

  const submit = () => acceptEvents(app.admin, [firing('One'), firing('One')], 'a key');
  expect(await submit()).toEqual(await submit());
  await acceptEvents({ ...other.runtime, actor: app.admin.actor }, firing('Two', { severity: 'critical' }));
  app.clock.advance(3 * SECOND);
  expect(await scrape()).toMatchObject({
    'deliveries_waiting{status="pending"}': 4,
    oldest_due_delivery_age_seconds: 3,
    'processes{role="worker"}': 0,
    'deliveries_total{kind="webhook",outcome="failed"}': 0,
  });

  await other.settle();
  await app.settle();
  await webProcess(app.runtime).pulse.beat();
  const web = Object.keys(await scrape()).find((name) =>
    name.startsWith('process_resident_memory_bytes{role="web"'),
  )!;
  const after = await scrape();
  expect(good.taken()).toHaveLength(3);
  expect(after).toMatchObject({
    'events_accepted_total{outcome="opened"}': 2,
    'deliveries_total{kind="webhook",outcome="delivered"}': 3,
    'delivery_retries_total{kind="slack"}': down.hits.length,
    'delivery_latency_seconds_bucket{kind="webhook",le="2.5"}': 1,
    'delivery_latency_seconds_bucket{kind="webhook",le="5"}': 3,
    'delivery_latency_seconds_bucket{kind="webhook",le="+Inf"}': 3,
    'delivery_latency_seconds_sum{kind="webhook"}': 6,
    'incidents_active{status="open",severity="critical"}': 1,
    'incidents_active{status="acknowledged",severity="critical"}': 0,
    'channels_paused{kind="ntfy"}': 1,
    'deliveries_waiting{status="held"}': 1,
    'processes{role="web"}': 1,
    [web]: 100 * MEGABYTE,
  });
  const accepted = Object.entries(after).filter(([name]) => name.startsWith('events_accepted'));
  expect(accepted.reduce((sum, [, value]) => sum + value, 0)).toBe(3);

  expect((await ask('')).status).toBe(401);
  expect((await ask(await keyOf({}))).status).toBe(403);
  expect((await ask(scraper, '/api/v1/workspaces')).status).toBe(403);
});

test('a wait that a pace, a pause, a Retry-After or an earlier message explains is no backlog', async () => {
  const app = await createTestApp();
  const [paced, limited, dead, flaky] = [
    await app.addChannel('ntfy'),
    await app.addChannel(),
    await app.addChannel(),
    await app.addChannel(),
  ];
  limited.reply = () => [429, '', { 'retry-after': '600' }];
  dead.reply = () => [410];
  flaky.reply = ({ json }) => [json.data.title === 'First' ? 500 : 200];
  const lagOf = async () => (await readLag(app.runtime)).deliveryLagMs;
  await app.emit(firing('First'));
  await app.settle();
  await app.runtime.db.channelState.update({
    where: { channelId: paced.id },
    data: { paceFullAt: new Date(app.clock.now().getTime() + HOUR) },
  });
  await app.runtime.db.delivery.updateMany({
    where: { channelId: flaky.id, status: 'retrying' },
    data: { dueAt: new Date(app.clock.now().getTime() + HOUR) },
  });
  await app.emit({ status: 'resolved', dedupKey: 'First' });
  app.clock.advance(5 * MINUTE);
  const pending = await app.deliveries({ status: 'pending' });
  expect(pending.filter(({ type }) => type === 'incident.resolved')).toHaveLength(4);
  expect(await lagOf()).toBe(0);

  app.clock.advance(6 * MINUTE);
  expect(await lagOf(), 'from the end of the Retry-After').toBe(MINUTE);
});

test('an episode is announced once across workers and restarts, to one workspace, and so is its end', async () => {
  const app = await createTestApp({ env: { TOCSIN_DEGRADED_MEMORY_MB: '500' } });
  const second = await app.addProcess();
  await createChannel(await app.otherWorkspace(), { name: 'Theirs', kind: 'inbox' });
  const hook = await app.addChannel();
  const { vitals, pulse } = webProcess(app.runtime);
  const notices = async () =>
    (await app.runtime.db.event.findMany({ where: { source: 'tocsin' }, orderBy: { id: 'asc' } })).map(
      ({ type, labels, workspaceId }) =>
        [type, (labels as any).check, workspaceId === app.workspaceId].join(' '),
    );
  async function hold(megabytes: number, minutes: number) {
    vitals.memoryBytes = megabytes * MEGABYTE;
    for (let count = 0; count < minutes; count += 1) {
      app.clock.advance(MINUTE);
      await pulse.beat();
      await Promise.all([watchHealth(app.runtime), watchHealth(second.runtime)]);
    }
  }

  await hold(900, 1);
  await hold(100, 1);
  expect(await notices(), 'a spike').toEqual([]);
  await hold(900, 3);
  await app.runtime.db.delivery.updateMany({ data: { dueAt: new Date('2027-01-16') } });
  app.clock.advance(HOUR);
  await hold(450, 7);
  await hold(900, 2);
  expect(await notices()).toEqual(['health.degraded memory true']);
  expect((await getSystem(app.operator)).checks[0]).toMatchObject({
    name: 'memory',
    degradedSince: '2027-01-15T10:03:00.000Z',
  });
  await hold(100, 6);
  expect((await notices()).slice(1)).toEqual(['health.recovered memory true']);

  // No duty has sent that notice, which makes a backlog.
  vitals.eventLoopLagMs = 3000;
  await hold(100, 4);
  expect((await notices()).slice(2)).toEqual([
    'health.degraded event-loop-lag true',
    'health.degraded backlog true',
  ]);
  await app.pass(24 * HOUR);
  expect(hook.hits.find(({ json }) => json.data.title.includes('too much memory'))!.json.data.body).toMatch(
    /^The web process \d+ on .+ uses 900 MB\. The threshold is 500 MB\./,
  );
});

test('whatever the readings, an episode begins only after a minute over, and ends only after five well under', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(50, 90, 110), fc.integer({ min: 1, max: 40 }))), (runs) => {
      const values = runs.flatMap(([value, count]) => Array(count).fill(value));
      let state: CheckState = { checkedAt: new Date(0), degradedAt: null, changingSince: null };
      for (const [index, value] of values.entries()) {
        const last = (count: number, wanted: number) =>
          index >= count - 1 && values.slice(index - count + 1, index + 1).every((each) => each === wanted);
        const expected = state.degradedAt ? !last(31, 50) : last(7, 110);
        state = advance(state, { value, threshold: 100 }, new Date(index * 10 * SECOND));
        if (Boolean(state.degradedAt) !== expected) return false;
      }
    }),
    { seed: 7 },
  );
});

test('the heartbeat goes out once a turn, only while events get through, and its address stays secret', async () => {
  const monitor = await startReceiver();
  const app = await createTestApp({ env: { TOCSIN_HEARTBEAT_URL: `${monitor.url}/s3cret?up=1` } });
  const second = await app.addProcess();
  const { lines, log } = keptLog('debug');
  const { pulse } = webProcess(app.runtime);
  async function turn(after: number, runtime = app.runtime) {
    app.clock.advance(after);
    if (after > 0) await pulse.beat();
    await Promise.all([sendHeartbeat({ ...runtime, log }), sendHeartbeat(second.runtime)]);
    const { status, reason } = (await getSystem(app.operator)).heartbeat;
    return [monitor.hits.length, status, reason];
  }

  expect(await turn(0)).toEqual([0, 'withheld', 'No web process is alive to take in events.']);
  expect(await turn(10 * SECOND)).toEqual([1, 'sent', null]);
  expect(await turn(59 * SECOND)).toEqual([1, 'sent', null]);
  expect(await turn(SECOND)).toEqual([2, 'sent', null]);
  expect(monitor.hits[0]).toMatchObject({ method: 'GET', url: '/hook/s3cret?up=1' });

  await app.addChannel();
  await app.emit({ title: 'Stuck' });
  expect(await turn(3 * MINUTE)).toEqual([2, 'withheld', 'A message has waited 3 min to be sent.']);
  await app.settle();
  monitor.reply = () => [404, 'No check is called s3cret'];
  expect(await turn(10 * SECOND)).toEqual([
    3,
    'failed',
    `127.0.0.1:${monitor.port} answered with status 404.`,
  ]);
  await monitor.down();
  expect((await turn(10 * SECOND))[2]).toContain('refused');
  expect(JSON.stringify([lines, await rowsOf(app.runtime, await tablesOf(app.runtime))])).not.toContain(
    's3cret',
  );
});

test('the heartbeat passes the address guard, and the System report follows processes and the queue', async () => {
  const monitor = await startReceiver();
  const app = await createTestApp({
    env: { TOCSIN_HEARTBEAT_URL: monitor.url, TOCSIN_ALLOW_PRIVATE_NETWORKS: '' },
  });
  const workerAlive = async () => (await getSystemStatus(app.as('viewer'))).workerAlive;
  const { pulse } = webProcess(app.runtime);
  await pulse.beat();
  await sendHeartbeat(app.runtime);
  expect([monitor.hits, await workerAlive()]).toEqual([[], false]);

  const topic = new Promise<string>((resolve) => app.runtime.wakeups.listen(resolve));
  await queueTrial(app.runtime).run();
  const [name, sentAt] = (await topic).split(':');
  app.clock.advance(40);
  app.duties.find((duty) => duty.name === name)!.wake!(sentAt);
  await app.settle();
  expect(await workerAlive()).toBe(true);
  expect(await getSystem(app.operator)).toMatchObject({
    queue: { backend: 'postgres', lagMs: 40 },
    heartbeat: { status: 'failed', reason: expect.stringContaining('TOCSIN_ALLOW_PRIVATE_NETWORKS') },
    database: { version: expect.stringMatching(/^\d+/) },
  });

  await pulse.stop();
  app.clock.advance(MINUTE);
  expect(await workerAlive()).toBe(false);
  expect(await getSystem(app.operator)).toMatchObject({
    processes: [{ role: 'worker', alive: false }],
    queue: { lagMs: null },
  });
});

test('the log follows an event by its trace id, and names refusals and failed duties', async () => {
  const app = await createTestApp();
  const { lines, log } = keptLog('debug');
  app.runtime.log = log;
  provideRuntime(app.runtime);
  const [hook, api] = [await app.addChannel(), await apiAs(app.admin)];
  hook.reply = () => [hook.hits.length === 1 ? 500 : 200];
  const [{ traceId }] = (await api('POST', '/events', firing('Traced'))).json.events;
  await app.settle();
  await app.pass(MINUTE);
  expect(lines.filter((line) => line.traceId === traceId)).toMatchObject([
    { level: 'debug', msg: 'Accepted an event', outcome: 'opened' },
    { level: 'debug', msg: 'Planned a delivery', channelId: hook.id },
    { level: 'warn', msg: 'An attempt failed', replyStatus: 500, status: 'retrying' },
    { level: 'debug', msg: 'Delivered a message', replyStatus: 200 },
  ]);

  const [callersTrace, token] = ['ab'.repeat(16), 'T'.repeat(32)];
  await api('POST', '/events?q=private', {}, { traceparent: `00-${callersTrace}-00f067aa0ba902b7-01` });
  await sendToRoute(`/api/intake/${token}`, { method: 'POST', body: '{}' });
  await runDuties(app.runtime, [
    { name: 'doomed', everyMs: HOUR, run: () => Promise.reject(new Error('No')) },
  ]).stop();
  expect(lines.slice(-3)).toMatchObject([
    {
      level: 'info',
      traceId: callersTrace,
      method: 'POST',
      path: '/api/v1/events',
      status: 422,
      detail: expect.stringContaining('title'),
    },
    { level: 'info', path: '/api/intake/…', status: 401 },
    { level: 'error', duty: 'doomed', err: { message: 'No' } },
  ]);
  expect(JSON.stringify(lines)).not.toMatch(new RegExp(`${token}|private|${hook.url}`));
});

test('a storm of failures is twenty lines and a count, and hides no other channel’s', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { lines, log } = keptLog('info');
  for (let count = 0; count < 1000; count += 1) log.warn({ channelId: 'loud', count }, 'An attempt failed');
  log.warn({ channelId: 'quiet' }, 'An attempt failed');
  vi.advanceTimersByTime(10 * SECOND);
  log.warn({ channelId: 'loud' }, 'An attempt failed');
  expect(lines.slice(19)).toMatchObject([
    { count: 19 },
    { channelId: 'quiet' },
    { level: 'warn', like: 'An attempt failed', channelId: 'loud', leftOut: 980 },
    { channelId: 'loud', msg: 'An attempt failed' },
  ]);
});
