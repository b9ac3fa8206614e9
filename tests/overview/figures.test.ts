import fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import type { Context } from '@/lib/access/context';
import { formatShare, toRows } from '@/components/charts/series';
import { DELIVERY_STATUSES } from '@/lib/deliveries/schema';
import { acceptEvents } from '@/lib/ingest/accept';
import { countBlocks } from '@/lib/overview/blocks';
import { getDeliveryFigures } from '@/lib/overview/delivery-figures';
import { DAY, HOUR, later, MINUTE } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { apiAs } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

const NOW = new Date('2027-03-16T10:30:00Z');
let app: TestApp;
let admin: Context;
let api: Awaited<ReturnType<typeof apiAs>>;

beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());
beforeEach(async () => {
  app.clock.set(NOW);
  admin = await app.otherWorkspace();
  api = await apiAs(admin);
});

const get = async (path: string, query = {}) =>
  (await api('GET', `${path}?${new URLSearchParams(query)}`)).json;
const listed = async (path: string, query = {}) => (await get(path, { limit: 200, ...query })).data;
const ago = (milliseconds: number) => later(NOW, -milliseconds);
const emit = async (events: unknown) => (await acceptEvents(admin, events)).events;
const alert = (dedupKey: string, more = {}) => ({ title: dedupKey, status: 'firing', dedupKey, ...more });

async function addDeliveries(rows: any[]) {
  const [{ id: eventId, traceId }] = await emit({ title: 'Sent' });
  const { workspaceId } = admin.actor;
  const common = { workspaceId, eventId, traceId, type: 'notice', title: 'Sent', severity: 'info' };
  const data = rows.map((row) => ({
    id: newId(),
    channelName: 'Ops',
    channelKind: 'sms',
    ...common,
    ...row,
  }));
  await app.runtime.db.delivery.createMany({ data });
  return data;
}

async function runBlocks(size: number) {
  const batches = countBlocks(app.runtime, size);
  while (!(await batches.next()).done);
}

describe('deliveries over 24 hours', () => {
  test('follow a failure through its replay, and agree with the log', async () => {
    const receiver = await startReceiver();
    await api('POST', '/channels', { name: 'Ops', kind: 'mattermost', config: { url: receiver.url } });
    await emit({ title: 'Slow' });
    app.clock.advance(2000);
    await app.settle();
    receiver.reply = () => [422];
    await emit({ title: 'Refused' });
    await app.settle();
    app.clock.advance(10 * MINUTE);
    await runBlocks(2);

    const before = await get('/overview/deliveries');
    expect(before).toMatchObject({
      since: '2027-03-15T11:00:00.000Z',
      delivered: 1,
      failed: 1,
      successRate: 0.5,
    });
    expect(before.medianMs / 2000).toBeCloseTo(1, 1);
    const { from: since, to: until } = before.hours.at(-1);
    expect(await listed('/deliveries', { since, until })).toHaveLength(2);
    expect(await listed('/deliveries', { until: since })).toEqual([]);
    const { failedSince, counts } = await get('/overview');
    expect(counts.failedDeliveries).toBe(1);
    expect(await listed('/deliveries', { failedSince })).toMatchObject([{ title: 'Refused' }]);

    receiver.reply = () => [200, 'ok'];
    await api('POST', '/deliveries/replay', { failedSince });
    expect(await get('/overview/deliveries')).toMatchObject({ delivered: 1, failed: 0, waiting: 1 });
    await app.settle();
    const after = await get('/overview/deliveries');
    expect(after).toMatchObject({ delivered: 2, waiting: 0, successRate: 1 });
    expect(after.p95Ms / (10 * MINUTE)).toBeCloseTo(1, 1);
  });

  test('are read from the blocks, which are counted anew on a change and go when old', async () => {
    const sent = { status: 'delivered', createdAt: ago(HOUR), finishedAt: ago(HOUR) };
    const [first] = await addDeliveries([...Array(5).fill(sent), { ...sent, createdAt: NOW }]);
    const { db } = app.runtime;
    const where = { workspaceId: admin.actor.workspaceId };
    await Promise.all([runBlocks(2), runBlocks(2)]);
    await runBlocks(2);
    expect(await db.deliveryBlock.count({ where })).toBe(2);

    await db.deliveryBlock.updateMany({ where, data: { counts: [] } });
    expect((await getDeliveryFigures(admin)).delivered).toBe(2);
    await db.delivery.update({ where: { id: first.id }, data: { status: 'failed' } });
    await runBlocks(2);
    expect(await db.deliveryBlock.count({ where: { ...where, counts: { equals: [] } } })).toBe(1);

    app.clock.advance(2 * DAY);
    await runBlocks(2);
    expect(await db.deliveryBlock.count({ where })).toBe(0);
  });

  test('equal a count of the rows, whatever changes after the blocks were made', async () => {
    const status = fc.constantFrom(...DELIVERY_STATUSES, 'delivered', 'delivered');
    const row = fc.record({
      age: fc.nat(30 * 60),
      ms: fc.integer({ min: 50, max: HOUR }),
      status,
      then: status,
    });
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 8, maxLength: 25 }),
      fc.integer({ min: 1, max: 6 }),
      fc.nat(8),
      async (drawn, size, hoursLater) => {
        app.clock.set(NOW);
        admin = await app.otherWorkspace();
        const plans = drawn.toSorted((a, b) => b.age - a.age);
        const rows = await addDeliveries(
          plans.map(({ age, ms, status }) => ({
            status,
            createdAt: ago(age * MINUTE),
            finishedAt: ago(age * MINUTE - ms),
          })),
        );
        await runBlocks(size);
        for (const [index, { id }] of rows.entries())
          if (index % 3 === 0)
            rows[index] = await app.runtime.db.delivery.update({
              where: { id },
              data: { status: plans[index].then },
            });
        app.clock.advance(hoursLater * HOUR);

        const figures = await getDeliveryFigures(admin);
        for (const part of [{ ...figures, from: figures.since, to: '2028' }, ...figures.hours]) {
          const within = rows.filter(
            ({ createdAt: at }) => at >= new Date(part.from) && at < new Date(part.to),
          );
          const having = (...wanted: string[]) => within.filter(({ status }) => wanted.includes(status));
          expect(part).toMatchObject({
            delivered: having('delivered').length,
            failed: having('failed').length,
            suppressed: having('suppressed').length,
            waiting: having('pending', 'retrying', 'held').length,
          });
          const times = having('delivered').map((one) => one.finishedAt - one.createdAt);
          const median = times.sort((a, b) => a - b)[Math.ceil(times.length / 2) - 1];
          if (median) expect(Math.abs(part.medianMs! / median - 1)).toBeLessThan(0.05);
          else expect(part.medianMs).toBeNull();
        }
        await app.runtime.db.delivery.deleteMany({ where: { workspaceId: admin.actor.workspaceId } });
        await app.runtime.db.deliveryBlock.deleteMany();
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 12 });
  });
});

describe('trends', () => {
  test('count incidents by the viewer’s days, with mean times that agree with the list', async () => {
    const act = (id: string | null, action: string) => api('POST', `/incidents/${id}/${action}`);
    app.clock.set('2027-03-10T04:59:59Z');
    await emit(alert('too early'));
    app.clock.set('2027-03-10T05:00:00Z');
    const [first, second] = await emit([alert('first', { severity: 'critical' }), alert('second')]);
    app.clock.advance(MINUTE);
    await act(first.incidentId, 'acknowledge');
    app.clock.advance(2 * MINUTE);
    await act(second.incidentId, 'acknowledge');
    app.clock.advance(7 * MINUTE);
    await act(first.incidentId, 'close');
    app.clock.set(NOW);
    await emit(alert('today'));

    const { since, incidents } = await get('/overview/trends', { timeZone: 'America/New_York' });
    expect(since).toBe('2027-03-10T05:00:00.000Z');
    expect(incidents).toMatchObject({ opened: 3, meanSecondsToAcknowledge: 120, meanSecondsToResolve: 600 });
    expect(incidents.days[0].opened).toEqual({ critical: 1, warning: 1, info: 0 });
    // The clocks go forward on this day.
    expect(incidents.days[4]).toMatchObject({
      from: '2027-03-14T05:00:00.000Z',
      to: '2027-03-15T04:00:00.000Z',
    });
    expect(await listed('/incidents', { since })).toHaveLength(incidents.opened);
    expect(await listed('/incidents', { since, until: incidents.days[0].to })).toHaveLength(2);
    expect(await listed('/incidents', { since, wasAcknowledged: true })).toHaveLength(incidents.acknowledged);
    expect(await listed('/incidents', { since, status: 'resolved,closed' })).toHaveLength(incidents.resolved);
    expect((await api('GET', '/overview/trends?timeZone=Mars')).json.detail).toMatch(/timeZone.*IANA/);
  });

  test('rank alerts by their firings, under their latest title', async () => {
    for (const [index, key] of ['disk', 'disk', 'cpu', 'disk', 'cpu', 'once', 'disk'].entries()) {
      app.clock.set(index === 0 ? ago(8 * DAY) : ago(DAY - index * HOUR));
      await emit([
        alert(key, { title: `${key} ${index}` }),
        alert(key),
        { status: 'resolved', dedupKey: key },
      ]);
    }
    const { since, noisiestAlerts } = await get('/overview/trends');
    expect(noisiestAlerts).toEqual([
      { source: 'api', dedupKey: 'disk', title: 'disk 6', firings: 3 },
      { source: 'api', dedupKey: 'cpu', title: 'cpu 4', firings: 2 },
    ]);
    expect(await listed('/alerts', { since, source: 'api', dedupKey: 'disk' })).toHaveLength(3);
  });

  test('rank causes of failure and add up costs, as the log’s filters do', async () => {
    const failed = (code: string, cause: string, age: number) => ({
      status: 'failed',
      createdAt: ago(9 * DAY),
      finishedAt: ago(age),
      diagnosis: { class: 'message', code, cause, fix: '' },
    });
    const billed = (units: number, age: number) => ({
      status: 'delivered',
      createdAt: ago(age),
      units,
      cost: units * 0.1,
    });
    await addDeliveries([
      failed('dns', 'Long ago', 8 * DAY),
      failed('dns', 'Earlier', DAY),
      failed('dns', 'Latest', HOUR),
      failed('http_400', 'Refused', HOUR),
      ...[billed(5, 8 * DAY), billed(1, DAY), billed(2, HOUR), { ...billed(1, HOUR), channelKind: 'voice' }],
    ]);
    const { since, failureCauses, costs } = await get('/overview/trends');
    expect(failureCauses).toEqual([
      { code: 'dns', cause: 'Latest', deliveries: 2 },
      { code: 'http_400', cause: 'Refused', deliveries: 1 },
    ]);
    expect(await listed('/deliveries', { failedSince: since, code: 'dns' })).toHaveLength(2);
    expect(costs).toEqual([
      { channelKind: 'sms', deliveries: 2, units: 3, cost: 0.3 },
      { channelKind: 'voice', deliveries: 1, units: 1, cost: 0.1 },
    ]);
    expect(await listed('/deliveries', { since, billed: true, channelKind: 'SMS' })).toHaveLength(2);
  });
});

test('monitors are counted and ranked, with the latest failed check of each', async () => {
  const add = async (name: string) =>
    (await api('POST', '/monitors', { name, kind: 'heartbeat', intervalSeconds: 86_400, config: {} })).json;
  const [backup, payroll] = [await add('Backup'), await add('Payroll'), await add('Quiet')];
  const { db } = app.runtime;
  const { workspaceId } = admin.actor;
  await db.monitor.update({ where: { id: backup.id }, data: { state: 'failing' } });
  const result = ({ id: monitorId }: any, age: number, status: string, summary: string) => ({
    id: newId(),
    workspaceId,
    monitorId,
    at: ago(age),
    status,
    summary,
  });
  await db.monitorResult.createMany({
    data: [
      result(payroll, 3 * HOUR, 'warning', 'Slow'),
      result(payroll, MINUTE, 'ok', 'Fine'),
      result(backup, 2 * HOUR, 'critical', 'Earlier'),
      result(backup, HOUR, 'critical', 'Latest'),
    ],
  });
  const unused = { okMs: 0, warningMs: 0, checks: 9, latencyCount: 0, latencySumMs: 0, latencyMaxMs: 0 };
  const hour = ({ id: monitorId }: any, at: string, failures: number, criticalMs: number) => ({
    ...unused,
    workspaceId,
    monitorId,
    hour: new Date(at),
    failures,
    criticalMs,
  });
  await db.monitorRollup.createMany({
    data: [
      hour(payroll, '2027-03-09T23:00Z', 9, HOUR),
      hour(payroll, '2027-03-10T00:00Z', 1, 0),
      hour(backup, '2027-03-16T08:00Z', 2, MINUTE),
      hour(backup, '2027-03-16T09:00Z', 0, MINUTE),
    ],
  });

  expect(await get('/overview')).toMatchObject({
    counts: { monitors: 3, failingMonitors: 1 },
    failedChecks: [
      { monitorName: 'Backup', stillFailing: true, summary: 'Latest' },
      { monitorName: 'Payroll', stillFailing: false, summary: 'Slow' },
    ],
  });
  expect(await listed('/monitors', { state: 'failing' })).toHaveLength(1);
  expect((await get('/overview/trends')).failingMonitors).toEqual([
    { id: backup.id, name: 'Backup', failedChecks: 2, downSeconds: 120 },
    { id: payroll.id, name: 'Payroll', failedChecks: 1, downSeconds: 0 },
  ]);
});

test('runs and analyses are added up, as their lists’ filters do', async () => {
  const steps = [{ id: 'ask', type: 'manual', config: { instructions: 'Look' } }];
  const workflow = (await api('POST', '/workflows', { name: 'Runbook', steps })).json;
  const { db } = app.runtime;
  const { workspaceId } = admin.actor;
  await db.workflow.update({ where: { id: workflow.id }, data: { pausedAt: NOW } });
  const started = {
    workflowId: workflow.id,
    workflowName: 'Runbook',
    trigger: 'api',
    startedBy: 'A key',
    traceId: '',
    variables: {},
    chain: [],
  };
  const run = (status: string, age: number, dryRun = false) => ({
    ...started,
    id: newId(),
    workspaceId,
    status,
    dryRun,
    startedAt: ago(age),
  });
  await db.run.createMany({
    data: [
      run('failed', 8 * DAY),
      run('blocked', 8 * DAY),
      run('failed', DAY),
      run('succeeded', DAY),
      run('failed', HOUR, true),
    ],
  });
  const answered = {
    title: 'Disk',
    provider: 'local',
    summary: '',
    recommendations: [],
    durationMs: 1,
    inputTokens: 100,
    outputTokens: 7,
  };
  const analysis = (age: number, fallbackReason?: string) => ({
    ...answered,
    id: newId(),
    workspaceId,
    createdAt: ago(age),
    fallbackReason,
  });
  await db.analysis.createMany({
    data: [analysis(8 * DAY, 'Old'), analysis(DAY, 'No answer'), analysis(HOUR)],
  });

  expect(await get('/overview')).toMatchObject({
    counts: { blockedRuns: 1 },
    pausedWorkflows: [{ name: 'Runbook' }],
  });
  const { since, workflows, analyses } = await get('/overview/trends');
  const counts = { runs: 2, succeeded: 1, failed: 1 };
  expect(workflows).toEqual({ ...counts, mostFailing: [{ ...counts, id: workflow.id, name: 'Runbook' }] });
  expect(await listed('/runs', { since })).toHaveLength(2);
  expect(await listed('/runs', { since, status: 'failed', workflowId: workflow.id })).toHaveLength(1);
  expect(analyses).toEqual({ runs: 2, fallbacks: 1, inputTokens: 200, outputTokens: 14 });
  expect(await listed('/analyses', { since })).toHaveLength(2);
  expect(await listed('/analyses', { since, fellBack: true })).toHaveLength(1);
});

test('a share is 100 % only when nothing failed', () => {
  expect([formatShare(99_999, 100_000), formatShare(29, 100), formatShare(3, 3)]).toEqual([
    '99.9 %',
    '29 %',
    '100 %',
  ]);
});

test('a chart joins series sampled at different times, and leaves their gaps open', () => {
  const series = (...pairs: [number, number | null][]) => ({
    label: '',
    points: pairs.map(([at, value]) => ({ at, value })),
  });
  const rows = toRows([series([20, 4], [0, 2], [100, 9]), series([10, 7], [20, null])], 50);
  expect(rows).toEqual([
    { at: 0, values: [2, null], drawn: [2, null] },
    { at: 10, values: [null, 7], drawn: [3, 7] },
    { at: 20, values: [4, null], drawn: [4, null] },
    { at: 60, values: [null, null], drawn: [null, null] },
    { at: 100, values: [9, null], drawn: [9, null] },
  ]);
});
