import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import { startReceiver } from '../support/receiver';
import { useMonitoring } from './set-up';

const setUp = useMonitoring();
const OPENED = 'incident.opened Shop is failing';
const RESOLVED = 'incident.resolved Shop is failing';

async function failing(input = {}) {
  const world = await setUp();
  world.answer(500);
  const monitor = await world.add(input);
  await world.runDue(monitor, 2);
  return { ...world, monitor };
}

describe('what notifies', () => {
  test('a confirmed failure and its recovery, once each, with the downtime', async () => {
    const { add, answer, runDue, toSlot, read, hook, must } = await setUp();
    const monitor = await add({ labels: { team: 'web' } });
    await toSlot(monitor);
    answer(500);
    await runDue(monitor);
    expect(await read(monitor)).toMatchObject({ state: 'healthy', confirming: true });
    answer(200);
    await runDue(monitor);
    expect(hook.hits).toEqual([]);

    answer(500);
    await runDue(monitor, 2);
    expect(hook.hits[0].json.data).toMatchObject({
      severity: 'critical',
      body: expect.stringContaining('500'),
      labels: { monitor: 'Shop', team: 'web' },
      url: `https://tocsin.example.com/monitors/${monitor.id}`,
    });
    answer(404);
    await runDue(monitor, 2);
    answer(200);
    await runDue(monitor, 2);
    expect(hook.taken()).toEqual([OPENED, RESOLVED]);
    expect(hook.hits[1].json.data.incident.note).toBe('Was down for 3 min');

    const { uptime } = await must('GET', `/monitors/${monitor.id}/history`);
    expect(uptime['24h'].downSeconds).toBe(180);
  });

  test('a monitor that fails from its first check', async () => {
    const { hook, site } = await failing();
    expect([hook.taken(), site.hits.length]).toEqual([[OPENED], 2]);
  });

  test('a failure whose second check was still to come when the interval was changed', async () => {
    const { app, add, answer, must, runDue, hook } = await setUp();
    answer(500);
    const monitor = await add();
    await runDue(monitor);
    await must('PATCH', `/monitors/${monitor.id}`, { intervalSeconds: 366 * 86_400 });
    await app.settle();
    await app.pass(10 * SECOND);
    expect(hook.taken()).toEqual([OPENED]);
  });

  test('a target that the address guard refuses, without a connection', async () => {
    const { add, runDue, hook } = await setUp();
    const forbidden = await startReceiver('127.0.0.2');
    await runDue(await add({ config: { url: forbidden.url } }), 2);
    expect(hook.hits[0].json.data.body).toContain('TOCSIN_ALLOW_PRIVATE_NETWORKS');
    expect(forbidden.hits).toEqual([]);
  });

  test('flapping, once, and then its end', async () => {
    const { app, add, answer, runDue, hook, must } = await setUp();
    await must('PATCH', '/noise-settings', { flapping: { firings: 2, withinSeconds: 300 } });
    const monitor = await add();
    for (let flap = 0; flap < 4; flap += 1) {
      answer(500);
      await runDue(monitor, 2);
      answer(200);
      await runDue(monitor);
    }
    expect(hook.taken()).toEqual([OPENED, RESOLVED, OPENED]);
    expect(hook.hits[2].json.data.incident.note).toMatch(/^Flapping/);
    await app.pass(5 * MINUTE);
    expect(hook.taken()).toEqual([OPENED, RESOLVED, OPENED, RESOLVED]);
  });

  test('nothing under a silence, even for a channel that the monitor names', async () => {
    const { add, answer, runDue, hook, must } = await setUp();
    const filter = { types: ['monitor.http.*'], labels: [{ name: 'monitor', op: '=', value: 'Shop' }] };
    await must('POST', '/silences', { name: 'Works', filter, endsAt: '2099-01-01T00:00:00Z' });
    answer(500);
    await runDue(await add({ channelIds: [hook.id] }), 2);
    expect(hook.hits).toEqual([]);
    expect((await must('GET', '/incidents')).data).toMatchObject([
      { status: 'open', title: 'Shop is failing' },
    ]);
  });
});

describe('a failing monitor', () => {
  test('resolves its alert when paused, and alerts anew when resumed', async () => {
    const { app, monitor, must, api, hook, site, runDue } = await failing();
    await must('PATCH', `/monitors/${monitor.id}`, { enabled: false });
    await app.pass(10 * MINUTE);
    expect([hook.taken(), site.hits.length]).toEqual([[OPENED, RESOLVED], 2]);
    expect(hook.hits[1].json.data.incident.note).toContain('paused while still failing');
    expect((await api('POST', `/monitors/${monitor.id}/check`)).status).toBe(409);
    await must('PATCH', `/monitors/${monitor.id}`, { enabled: true });
    await runDue(monitor, 2);
    expect(hook.taken()).toEqual([OPENED, RESOLVED, OPENED]);
  });

  test('resolves its alert when deleted', async () => {
    const { app, monitor, must, hook } = await failing();
    await must('DELETE', `/monitors/${monitor.id}`);
    await app.settle();
    expect(hook.taken()).toEqual([OPENED, RESOLVED]);
  });

  test('keeps its alert through an edit, until a check passes', async () => {
    const { app, monitor, must, hook } = await failing();
    await must('PATCH', `/monitors/${monitor.id}`, { name: 'Store', intervalSeconds: 30 });
    await app.settle();
    expect(hook.taken()).toEqual([OPENED]);
    await must('PATCH', `/monitors/${monitor.id}`, { config: { acceptedStatuses: ['500'] } });
    await app.settle();
    expect(hook.taken()).toEqual([OPENED, RESOLVED]);
  });

  test('recovers through a check on demand, while a trial of its settings counts for nothing', async () => {
    const { app, monitor, must, api, hook, answer, read } = await failing();
    expect(await api('POST', '/monitors/test', { monitorId: monitor.id })).toMatchObject({
      status: 502,
      json: { success: false, error: expect.stringContaining('HTTP 500') },
    });
    answer(200);
    expect(await must('POST', '/monitors/test', { monitorId: monitor.id })).toMatchObject({ status: 'ok' });
    expect((await read(monitor)).state).toBe('failing');
    expect(await must('POST', `/monitors/${monitor.id}/check`)).toMatchObject({ status: 'ok' });
    await app.settle();
    expect(hook.taken()).toEqual([OPENED, RESOLVED]);
    const { data } = await must('GET', `/monitors/${monitor.id}/results`);
    expect(data.map(({ status, lateMs }: any) => `${status} ${lateMs}`)).toEqual([
      'ok null',
      'critical 0',
      'critical 0',
    ]);
  });
});

describe('the channels and policy that a monitor names', () => {
  async function withPolicies() {
    const world = await setUp();
    const [chat, usual, first, second] = await Promise.all([1, 2, 3, 4].map(() => world.addChannel(null)));
    const stepsTo = (...channels: { id: string }[]) =>
      channels.map(({ id }) => ({ targets: [{ type: 'channel', id }], waitSeconds: 60 }));
    const policy = await world.must('POST', '/escalation-policies', {
      name: 'Web',
      filter: { types: ['never'] },
      steps: stepsTo(first, second),
    });
    world.answer(500);
    return { ...world, chat, usual, first, second, policy, stepsTo };
  }

  test('are told past their filters, and cannot be deleted meanwhile', async () => {
    const { app, add, runDue, must, api, hook, chat, usual, first, second, policy, stepsTo } =
      await withPolicies();
    await must('POST', '/escalation-policies', { name: 'All', position: 0, steps: stepsTo(usual) });
    await runDue(await add({ channelIds: [chat.id], policyId: policy.id }), 2);
    await app.pass(61 * SECOND);
    expect([hook, chat, usual, first, second].map((each) => each.taken())).toEqual([
      [OPENED],
      [OPENED],
      [],
      [OPENED],
      ['incident.escalated Shop is failing'],
    ]);

    const [event] = (await must('GET', '/events')).data;
    const { stages } = await must('POST', '/explain', { eventId: event.id });
    expect(stages[0].messages).toContainEqual(expect.objectContaining({ channelId: chat.id }));
    expect(stages[0].skipped).toContainEqual(
      expect.objectContaining({ reason: 'The monitor “Shop” names “Web”.' }),
    );
    for (const path of [`/channels/${chat.id}`, `/escalation-policies/${policy.id}`])
      expect((await api('DELETE', path)).json.detail).toContain('needed by the monitor “Shop”');
  });

  test('are told when it joins another monitor’s incident', async () => {
    const { add, runDue, must, chat, first, policy } = await withPolicies();
    await must('POST', '/grouping-rules', { name: 'All monitors' });
    await runDue(await add(), 2);
    await runDue(await add({ name: 'Blog', channelIds: [chat.id], policyId: policy.id }), 2);
    expect((await must('GET', '/incidents')).data).toMatchObject([{ alertCount: 2 }]);
    expect([chat.hits.length, first.hits.length]).toEqual([1, 1]);
  });
});

test('bad settings are refused by field, and so is a monitor past the quota', async () => {
  const { api, add, site, admin } = await setUp();
  const someId = '00000000-0000-7000-8000-000000000000';
  const faults: [object, string][] = [
    [{ intervalSeconds: 4 }, 'intervalSeconds'],
    [{ kind: 'gopher' }, 'kind'],
    [{ config: {} }, 'config.url'],
    [{ channelIds: [someId] }, 'channelIds.0'],
    [{ policyId: someId }, 'policyId'],
    [{ kind: 'heartbeat', config: { cron: '61 * * * *' } }, 'config.cron'],
    [{ kind: 'heartbeat', config: { cron: '0 0 30 2 *' } }, 'config.cron'],
  ];
  const valid = { name: 'Blog', kind: ' HTTP ', config: { url: site.url } };
  for (const [input, field] of faults) {
    const { status, json } = await api('POST', '/monitors', { ...valid, ...input });
    expect([status, json.errors[0].field]).toEqual([422, field]);
  }
  await admin.db.workspace.update({
    where: { id: admin.actor.workspaceId },
    data: { quotas: { monitors: 1 } },
  });
  await add();
  expect((await api('POST', '/monitors', valid)).json.detail).toContain('1 monitor and a quota of 1');
});
