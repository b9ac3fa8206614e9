import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import type { CheckStatus } from '@/lib/monitors/kinds/kind';
import { ingestMonitorEvents } from '@/lib/monitors/outbox';
import { pruneHistory } from '@/lib/monitors/prune';
import { Scheduler } from '@/lib/monitors/scheduler';
import { advance, freshStanding } from '@/lib/monitors/standing';
import { nextSlot } from '@/lib/monitors/timing';
import { DAY, HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import type { Answer } from '../support/receiver';
import { useMonitoring } from './set-up';

const setUp = useMonitoring();

async function sweep(runtime: Runtime) {
  const scheduler = new Scheduler(runtime);
  await scheduler.sweep();
  await scheduler.idle();
}

describe('workers', () => {
  test('share the checks and their events, and do none twice', async () => {
    const { app, add, site, answer, hook, admin } = await setUp();
    const runtimes = [app.runtime, (await app.addProcess()).runtime, (await app.addProcess()).runtime];
    const names = Array.from({ length: 12 }, (_, index) => `site-${index}`);
    for (const name of names) await add({ name, config: { url: `${site.url}/${name}` } });
    answer(500);
    for (let round = 1; round <= 3; round += 1) {
      await Promise.all([...runtimes, ...runtimes].map(sweep));
      await Promise.all(runtimes.map(ingestMonitorEvents));
      expect(
        site.hits
          .splice(0)
          .map(({ url }) => url.slice('/hook/'.length))
          .sort(),
      ).toEqual(names.toSorted());
      app.clock.advance(MINUTE);
    }
    await app.settle();
    expect(hook.taken().sort()).toEqual(names.map((name) => `incident.opened ${name} is failing`).sort());
    expect(await admin.db.event.count({ where: { workspaceId: admin.actor.workspaceId } })).toBe(12);
  });

  test('keep a slow check, take over a dead worker’s, and ignore what that one says later', async () => {
    const { app, add, site, answer, must } = await setUp();
    const monitor = await add({ config: { url: site.url, timeoutSeconds: 50 } });
    let release!: (answer: Answer) => void;
    site.reply = () => new Promise((resolve) => (release = resolve));
    const stalled = new Scheduler(app.runtime);
    await stalled.sweep();
    await vi.waitUntil(() => site.hits.length === 1, { timeout: 20_000 });
    answer(200);
    app.clock.advance(15 * SECOND);
    await stalled.sweep();
    await app.pass(15 * SECOND);
    expect(site.hits).toHaveLength(1);

    await app.pass(10 * SECOND);
    release([500]);
    await stalled.idle();
    const { data } = await must('GET', `/monitors/${monitor.id}/results`);
    expect(data).toMatchObject([{ status: 'ok', lateMs: 40_000 }]);
  });

  test('leave room for others while the targets of one workspace hang', async () => {
    const [slow, other] = [await setUp(), await setUp()];
    let release!: (answer: Answer) => void;
    const held = new Promise<Answer>((resolve) => (release = resolve));
    slow.site.reply = () => held;
    const scheduler = new Scheduler(slow.app.runtime, 1);
    await slow.add({ config: { url: slow.site.url, timeoutSeconds: 50 } });
    await scheduler.sweep();
    await slow.add({ name: 'Blog' });
    await other.add();
    await scheduler.sweep();
    release([200]);
    await scheduler.idle();
    expect([slow.site.hits.length, other.site.hits.length]).toEqual([1, 1]);
    await slow.app.settle();
    expect(slow.site.hits).toHaveLength(2);
  });

  test('lose no alert to a crash between the check and its event, or while taking the event in', async () => {
    const { app, add, answer, hook, read } = await setUp();
    answer(500);
    const monitor = await add();
    await sweep(app.runtime);
    app.clock.advance(10 * SECOND);
    await sweep(app.runtime);
    expect((await read(monitor)).state).toBe('failing');

    const { runtime, errors } = await app.addProcess();
    const dieBeforeCommit: typeof runtime.sql.transaction = (work) =>
      runtime.sql.transaction(async (sql) => {
        const result = await work(sql);
        await sql.query('SELECT pg_terminate_backend(pg_backend_pid())');
        return result;
      });
    await ingestMonitorEvents({ ...runtime, sql: { ...runtime.sql, transaction: dieBeforeCommit } });
    expect([errors.length, hook.hits.length]).toEqual([1, 0]);

    await app.settle();
    expect(hook.taken()).toEqual(['incident.opened Shop is failing']);
  });

  test('spread a thousand monitors over their interval, each in a place that never drifts', () => {
    const start = new Date('2027-01-15T10:00:00Z');
    const monitors = Array.from({ length: 1000 }, () => ({ id: newId(), intervalSeconds: 60 }));
    const slots = monitors.map((monitor) => nextSlot(monitor, start).getTime());
    const perTenth = Array.from(
      { length: 10 },
      (_, tenth) => slots.filter((slot) => Math.floor((slot % MINUTE) / 6000) === tenth).length,
    );
    expect(Math.max(...perTenth)).toBeLessThan(200);
    const after = monitors.map((monitor, index) =>
      nextSlot(monitor, new Date(slots[index] + index)).getTime(),
    );
    expect(after).toEqual(slots.map((slot) => slot + MINUTE));
  });
});

test('whatever the results, an alert needs two bad ones in a row, and each recovery ends one', () => {
  const results = fc.array(fc.constantFrom<CheckStatus>('ok', 'warning', 'critical'), { maxLength: 30 });
  const holds = (statuses: CheckStatus[]) => {
    let [standing, isAlerting] = [freshStanding('pending', new Date(0)), false];
    for (const [index, status] of statuses.entries()) {
      const step = advance(standing, status, new Date(index));
      expect(step.change === 'recovered').toBe(isAlerting && status === 'ok');
      isAlerting = step.change ? step.change !== 'recovered' : isAlerting;
      expect(isAlerting).toBe(status !== 'ok' && (statuses[index - 1] ?? 'ok') !== 'ok');
      standing = step.standing;
    }
  };
  fc.assert(fc.property(results, holds), { seed: 1 });
});

describe('history', () => {
  test('weighs uptime by time, and leaves out pauses and the time that nothing checked', async () => {
    const { app, add, call, must, toSlot } = await setUp();
    app.clock.set('2027-06-01T00:00:00Z');
    const job = await add({ name: 'Backup', kind: 'heartbeat', intervalSeconds: 30 * 86_400, config: {} });
    const after = async (wait: number, ending = '') => {
      app.clock.advance(wait);
      await call(job.url + ending);
    };
    await after(0);
    await after(10 * DAY, '/fail');
    await after(DAY);
    await after(9 * DAY - 6 * HOUR, '/fail');
    for (let repeat = 0; repeat < 3; repeat += 1) await after(HOUR, '/fail');
    await must('PATCH', `/monitors/${job.id}`, { enabled: false });
    app.clock.advance(3 * HOUR - 1);

    const { uptime, stretches } = await must('GET', `/monitors/${job.id}/history?period=30d`);
    expect(uptime['24h']).toMatchObject({ uptime: 18 / 21, downSeconds: 3 * 3600 });
    expect(uptime['7d'].uptime).toBe(162 / 165);
    expect([uptime['30d'].uptime, uptime['90d'].uptime]).toEqual([450 / 477, 450 / 477]);
    expect(stretches.slice(9, 22).map((day: any) => day.uptime)).toEqual([null, ...Array(10).fill(1), 0, 1]);

    const site = await add();
    await app.settle();
    app.clock.advance(5 * HOUR);
    await toSlot(site);
    const [listed] = (await must('GET', '/monitors?q=shop&state=healthy')).data;
    expect(listed.day.observedSeconds).toBeLessThanOrEqual(180);
    expect((await must('GET', `/monitors/${site.id}/history`)).latency).toHaveLength(2);
  });

  test('keeps old results only as roll-ups, and nothing of a deleted monitor', async () => {
    const { app, add, must, admin } = await setUp();
    const { db, actor } = admin;
    const monitor = await add();
    await app.settle();
    await must('PATCH', `/monitors/${monitor.id}`, { enabled: false });
    const where = { monitorId: monitor.id };
    const result = {
      ...where,
      workspaceId: actor.workspaceId,
      at: app.clock.now(),
      status: 'ok',
      summary: '',
    };
    await db.monitorResult.createMany({
      data: Array.from({ length: 150 }, () => ({ ...result, id: newId() })),
    });
    async function keptAfter(wait: number) {
      app.clock.advance(wait);
      for await (const batch of pruneHistory(app.runtime)) void batch;
      return [await db.monitorResult.count({ where }), await db.monitorRollup.count({ where })];
    }
    expect(await keptAfter(DAY)).toEqual([151, 1]);
    expect(await keptAfter(2 * DAY)).toEqual([100, 1]);
    expect((await must('GET', `/monitors/${monitor.id}/history?period=7d`)).latency).toHaveLength(1);
    expect(await keptAfter(88 * DAY)).toEqual([0, 0]);

    await must('PATCH', `/monitors/${monitor.id}`, { enabled: true });
    await app.settle();
    await must('DELETE', `/monitors/${monitor.id}`);
    expect(await keptAfter(0)).toEqual([0, 0]);
  });
});
