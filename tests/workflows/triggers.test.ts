import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { createApiKey } from '@/lib/access/api-keys';
import { createChannel, deleteChannel } from '@/lib/channels/manage';
import { listDeliveries } from '@/lib/deliveries/read';
import { listEvents } from '@/lib/events/read';
import { actOnIncident } from '@/lib/incidents/act';
import { getIncident } from '@/lib/incidents/read';
import { acceptEvents } from '@/lib/ingest/accept';
import { createMonitor, deleteMonitor } from '@/lib/monitors/manage';
import { groupingRules } from '@/lib/noise/rules';
import { silences } from '@/lib/noise/silences';
import { HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { sources } from '@/lib/sources/sources';
import { startOnEvents } from '@/lib/workflows/engine/start-on-events';
import { resumeWorkflow, workflows } from '@/lib/workflows/resource';
import { completeStep } from '@/lib/workflows/runs/act';
import { startRun } from '@/lib/workflows/runs/start';
import { listTemplates } from '@/lib/workflows/templates';
import { pagerduty } from '../source-kinds/fixtures/services';
import { post as postToSource } from '../sources/intake-set-up';
import { callApi } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';
import { addWorkflow, readRun, runSteps, runsOf, runWorkflow, statusesOf } from './support';

let shared: TestApp;
beforeAll(async () => void (shared = await createTestApp({ keep: true })));
afterAll(() => shared.close());

/** The shared app, seen from a workspace of the test's own. Its timetables end with the next test's start. */
async function workspace(): Promise<TestApp> {
  await shared.runtime.db.workflow.deleteMany();
  const admin = await shared.otherWorkspace();
  return {
    ...shared,
    admin,
    workspaceId: admin.actor.workspaceId,
    operator: { ...admin, actor: { ...admin.actor, operator: true } },
    emit: async (events) => (await acceptEvents(admin, events)).events,
    deliveries: async (query = {}) => (await listDeliveries(admin, query)).data.toReversed(),
    async addChannel(kind = 'webhook', input = {}) {
      const receiver = await startReceiver();
      const { id, name, secret } = await createChannel(admin, {
        name: 'Hook',
        kind,
        config: { url: receiver.url },
        ...input,
      });
      return Object.assign(receiver, { id, name, secret });
    },
  };
}

const echo = {
  id: 'echo',
  type: 'transform',
  config: { values: { text: '{{ event.title }} {{ incident.status }}' } },
};
const alert = (key: string, more = {}) => ({ title: key, dedupKey: key, status: 'firing', ...more });
const titlesOfType = async ({ admin }: TestApp, type: string) =>
  (await listEvents(admin, {})).data.filter((event) => event.type === type).map(({ title }) => title);

async function echoes(app: TestApp, workflowId: string) {
  await app.settle();
  const runs = await Promise.all((await runsOf(app, workflowId)).map(({ id }) => readRun(app, id)));
  return runs.map(({ step }) => step.echo.output.text);
}

describe('events', () => {
  test('start a run if they pass the filter, but not as a repeat or while silenced', async () => {
    const app = await workspace();
    const filter = { labels: [{ name: 'team', op: '=', value: 'db' }] };
    const [news, ends] = [
      await addWorkflow(app, [echo], { filter }),
      await addWorkflow(app, [echo], { filter, startOn: ['acknowledged', 'resolved'] }),
    ];
    await silences.create(app.admin, {
      name: 'Quiet',
      filter: { types: ['hushed'] },
      endsAt: '2040-01-01T00:00:00Z',
    });
    const labels = { team: 'db' };
    const [disk] = await app.emit([
      alert('disk', { labels }),
      alert('disk', { labels }),
      alert('other team'),
      alert('silenced', { labels, type: 'hushed' }),
      { title: 'silenced notice', labels, type: 'hushed' },
      { title: 'deployed', labels },
    ]);
    expect(await echoes(app, news.id)).toEqual(['disk open', 'deployed']);
    expect((await runsOf(app, news.id))[0]).toMatchObject({
      trigger: 'event',
      eventId: disk!.id,
      traceId: disk!.traceId,
      incidentId: disk!.incidentId,
    });
    await actOnIncident(app.admin, disk!.incidentId!, 'acknowledge');
    await app.settle();
    await app.emit(['disk', 'silenced'].map((dedupKey) => ({ status: 'resolved', dedupKey })));
    expect(await echoes(app, ends.id)).toEqual(['disk acknowledged', 'disk resolved']);
  });

  test('are paged while their workflow hangs, and one workflow’s hanging holds up no other', async () => {
    const app = await workspace();
    const [hook, slow] = [await app.addChannel(), await startReceiver()];
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    slow.reply = () => released.then(() => [200]);
    await addWorkflow(app, [{ id: 'call', type: 'http', config: { url: slow.url }, timeoutSeconds: 600 }], {
      filter: {},
    });
    const quick = await addWorkflow(app, [echo]);
    await app.emit(Array.from({ length: 30 }, (_, index) => alert(`alert ${index}`)));
    const duty = (wanted: string) => app.duties.find(({ name }) => name === wanted)!;
    await duty('workflows').run();
    const { id } = await startRun(app.admin, quick.id, {});
    await duty('workflows').run();
    await duty('deliveries').run();
    await duty('deliveries').idle!();
    expect(hook.taken()).toHaveLength(30);
    await vi.waitFor(async () => expect((await readRun(app, id)).status).toBe('succeeded'), {
      timeout: 30_000,
    });
    expect(slow.hits.length).toBeLessThan(12);
    release();
    await app.settle();
    expect(slow.hits).toHaveLength(30);
  });

  test('over the hourly limit are counted, and said so once', async () => {
    const app = await workspace();
    const { id } = await addWorkflow(app, [echo], { filter: {}, maxRunsPerHour: 2 });
    for (const titles of ['abc', 'd'])
      await app.emit([...titles].map((title) => ({ title }))).then(app.settle);
    expect(await workflows.get(app.admin, id)).toMatchObject({ skippedEvents: 2 });
    expect(await titlesOfType(app, 'workflow.overloaded')).toHaveLength(1);
    app.clock.advance(HOUR);
    await app.emit({ title: 'e' });
    expect(await echoes(app, id)).toEqual(['a', 'b', 'e']);
  });

  test('that workflows make never come round to the same workflow', async () => {
    const app = await workspace();
    const tell = { id: 'tell', type: 'notify', config: { title: 'again' } };
    const pair = [
      await addWorkflow(app, [tell], { filter: {} }),
      await addWorkflow(app, [tell], { filter: {} }),
    ];
    await app.emit({ title: 'first' });
    await app.settle();
    for (const { id } of pair) expect(await runsOf(app, id)).toHaveLength(2);
  });

  test('nor does the end of an incident that a workflow has brought about', async () => {
    const app = await workspace();
    const more = { filter: {}, startOn: ['acknowledged', 'resolved'] };
    const [own, other] = [await addWorkflow(app, [echo], more), await addWorkflow(app, [echo], more)];
    await app.emit(alert('disk'));
    for (const status of ['acknowledged', 'resolved'])
      await acceptEvents(app.admin, { status, dedupKey: 'disk' }, null, [own.id]);
    expect([(await echoes(app, own.id)).length, (await echoes(app, other.id)).length]).toEqual([0, 2]);
  });

  test('start a large workflow’s runs a few at a time', async () => {
    const app = await workspace();
    const variables = Array.from({ length: 30 }, (_, at) => ({
      name: `v${at}`,
      default: 'x'.repeat(20_000),
    }));
    const { id } = await addWorkflow(app, [echo], { filter: {}, variables });
    await app.emit([...'abc'].map((title) => ({ title })));
    await startOnEvents(app.runtime, id);
    expect(await runsOf(app, id)).toHaveLength(2);
    expect(await echoes(app, id)).toEqual(['a', 'b', 'c']);
  });

  test('and starts that come back through the API end there too', async () => {
    const app = await workspace();
    const tocsin = await startReceiver();
    tocsin.reply = async ({ url, raw, headers }) => {
      const own = {
        authorization: headers.authorization!,
        'x-tocsin-workflows': String(headers['x-tocsin-workflows']),
      };
      return [(await callApi('POST', url.replace('/hook', ''), JSON.parse(raw), own)).status];
    };
    const post = (id: string, path: string, body: string) => ({
      id,
      type: 'http',
      required: false,
      config: {
        method: 'POST',
        url: tocsin.url + path,
        body,
        headers: { Authorization: 'Bearer {{ secrets.KEY }}' },
      },
    });
    const { key } = await createApiKey(app.admin, { name: 'Loop', role: 'responder' });
    const steps = [
      post('event', '/events', '{"title": "again"}'),
      post('start', '/workflows/{{ workflow.id }}/runs', '{}'),
    ];
    const { id } = await addWorkflow(app, steps, { filter: {}, secrets: { KEY: key } });
    const { step } = await runWorkflow(app, id);
    expect([step.event.output.status, step.start.output.status]).toEqual([202, 409]);
    expect(await runsOf(app, id)).toHaveLength(1);
  });
});

describe('a timetable', () => {
  test('keeps to its zone across a clock change, and makes up for an outage with one run', async () => {
    const app = await workspace();
    app.clock.set('2027-03-27T00:00:00Z');
    const { id, nextRunAt } = await addWorkflow(app, [echo], {
      timetable: { cron: '0 9 * * *', timeZone: 'Europe/Berlin' },
    });
    expect(nextRunAt).toBe('2027-03-27T08:00:00.000Z');
    const second = await app.addProcess();
    app.clock.set(nextRunAt!);
    await Promise.all(
      [app, second].map(({ duties }) => duties.find(({ name }) => name === 'workflows')!.run()),
    );
    await second.settle();
    expect((await workflows.update(app.admin, id, { description: 'Edited' })).nextRunAt).toBe(
      '2027-03-28T07:00:00.000Z',
    );
    await app.pass(5 * 24 * HOUR);
    expect((await runsOf(app, id)).map(({ trigger, status }) => `${trigger} ${status}`)).toEqual(
      Array(2).fill('timetable succeeded'),
    );
  });

  test('is paused by five failures in a row, says so, and can be resumed', async () => {
    const app = await workspace();
    const [hook, target] = [await app.addChannel(), await startReceiver()];
    target.reply = () => [target.hits.length === 2 ? 200 : 500];
    const steps = [{ id: 'call', type: 'http', config: { url: target.url } }];
    const { id } = await addWorkflow(app, steps, { name: 'Sync', timetable: { cron: '* * * * *' } });
    await app.pass(8 * MINUTE, MINUTE);
    expect(target.hits).toHaveLength(7);
    expect(hook.taken()).toEqual(['workflow.paused The timetable of the workflow “Sync” is paused']);
    expect(await workflows.get(app.admin, id)).toMatchObject({
      nextRunAt: null,
      failuresInARow: 5,
      lastRun: { status: 'failed' },
    });
    expect(await resumeWorkflow(app.as('responder', app.workspaceId), id)).toMatchObject({
      pausedAt: null,
      failuresInARow: 0,
    });
    await app.pass(MINUTE);
    expect(target.hits).toHaveLength(8);
  });
});

describe('steps', () => {
  test('verify waits for its condition, and says what was missing when time runs out', async () => {
    const app = await workspace();
    const site = await startReceiver();
    const [opened] = await app.emit(alert('disk'));
    const verify = (id: string, config: object) => ({
      id,
      type: 'verify',
      config,
      timeoutSeconds: 25,
      required: false,
    });
    const steps = [
      verify('acked', { until: 'incident-acknowledged' }),
      verify('ended', { until: 'incident-resolved' }),
      verify('up', { until: 'http', url: site.url, contains: 'ready' }),
    ];
    const run = await runSteps(app, steps, {}, { incidentId: opened!.incidentId });
    expect(run.step.up).toMatchObject({
      status: 'waiting',
      error: 'The reply had the status 200, without “ready”.',
    });
    await actOnIncident(app.admin, opened!.incidentId!, 'acknowledge');
    await app.pass(20 * SECOND);
    site.reply = () => [200, 'ready'];
    await app.pass(5 * SECOND);
    expect((await readRun(app, run.id)).step).toMatchObject({
      acked: { status: 'succeeded', attempts: 1 },
      ended: { status: 'failed', error: 'It timed out after 25 s. Incident #1 is acknowledged.' },
      up: { status: 'succeeded' },
    });
  });

  test('context and verify read monitors, and what a step names cannot be deleted', async () => {
    const app = await workspace();
    const [site, hook] = [await startReceiver(), await app.addChannel('webhook', { filter: null })];
    const monitor = await createMonitor(app.admin, { name: 'Site', kind: 'http', config: { url: site.url } });
    const queries = [{ name: 'logs', capability: 'logs' }];
    const run = await runSteps(
      app,
      [
        { id: 'up', type: 'verify', config: { until: 'monitor-up', monitorId: monitor.id } },
        { id: 'look', type: 'context', dependsOn: ['up'], config: { monitorIds: [monitor.id], queries } },
        { id: 'tell', type: 'notify', dependsOn: ['look'], config: { title: 'Up', channelIds: [hook.id] } },
        { id: 'nothing', type: 'context', required: false, config: { queries } },
      ],
      { name: 'Watch' },
    );
    await app.pass(2 * MINUTE, MINUTE);
    expect((await readRun(app, run.id)).step).toMatchObject({
      look: {
        output: {
          monitors: [{ name: 'Site', state: 'healthy' }],
          problems: [expect.stringMatching(/^logs: /)],
        },
      },
      nothing: { status: 'failed' },
      tell: { output: { channels: [hook.name] } },
    });
    await expect(deleteChannel(app.admin, hook.id)).rejects.toThrow('still needed by the workflow “Watch”');
    await expect(deleteMonitor(app.admin, monitor.id)).rejects.toThrow(
      'still needed by the workflow “Watch”',
    );
    await workflows.delete(app.admin, run.workflowId!);
    await deleteMonitor(app.admin, monitor.id);
  });

  test('notify gives way to alerts on its channel, and to its own incident’s first message', async () => {
    const app = await workspace();
    const hook = await app.addChannel();
    await groupingRules.create(app.admin, { name: 'Slow', filter: { types: ['grouped'] }, waitSeconds: 30 });
    await addWorkflow(app, [{ id: 'tell', type: 'notify', config: { title: '{{ event.title }}' } }], {
      filter: {},
    });
    await app.emit([alert('plain'), alert('waits', { type: 'grouped' })]);
    const engine = app.duties.find(({ name }) => name === 'workflows')!;
    await engine.run().then(engine.idle);
    expect(await app.deliveries()).toMatchObject([{ type: 'incident.opened' }]);
    await app.pass(36 * SECOND, 12 * SECOND);
    expect(hook.taken()).toEqual([
      'incident.opened plain',
      'workflow.message plain',
      'incident.opened waits',
      'workflow.message waits',
    ]);
  });

  test('notify follows an incident through its grouping wait to a channel that takes no notices', async () => {
    const app = await workspace();
    const hook = await app.addChannel('webhook', { filter: { minSeverity: 'warning' } });
    await groupingRules.create(app.admin, { name: 'Slow', filter: {}, waitSeconds: 30 });
    await addWorkflow(app, [{ id: 'tell', type: 'notify', config: { title: 'More' } }], { filter: {} });
    await app.emit(alert('disk'));
    await app.pass(36 * SECOND, 12 * SECOND);
    expect(hook.taken()).toEqual(['incident.opened disk', 'workflow.message More']);
  });

  test('context finds what lacks the event’s team, but not what is another team’s', async () => {
    const app = await workspace();
    const deployed = (title: string, more = {}) => ({
      title,
      type: 'deploy.finished',
      labels: { service: 'shop', ...more },
    });
    await app.emit([deployed('No team'), deployed('Theirs', { team: 'web' })]);
    const queries = [{ name: 'recent', capability: 'deployments' }];
    const event = { title: 'Down', labels: { service: 'shop', team: 'db' } };
    const { step } = await runSteps(
      app,
      [{ id: 'look', type: 'context', config: { queries } }],
      {},
      { event },
    );
    expect(step.look.output.text).toBe('recent: 1 result\n- No team');
  });

  test('notify and record act once, though a crash makes them run again', async () => {
    const app = await workspace();
    const hook = await app.addChannel('webhook', { filter: null });
    const [opened] = await app.emit(alert('disk'));
    const steps = [
      { id: 'tell', type: 'notify', config: { title: 'Once', channelIds: [hook.id] } },
      { id: 'note', type: 'record', config: { text: 'Once' } },
    ];
    const { id } = await runSteps(app, steps, {}, { incidentId: opened!.incidentId });
    const { db } = app.runtime;
    await db.run.update({ where: { id }, data: { status: 'running', finishedAt: null } });
    await db.runStep.updateMany({
      where: { runId: id },
      data: { status: 'running', finishedAt: null, dueAt: app.clock.now(), leaseId: id },
    });
    await app.settle();
    expect((await readRun(app, id)).status).toBe('succeeded');
    expect(hook.taken()).toEqual(['workflow.message Once']);
    expect(
      (await getIncident(app.admin, opened!.incidentId!)).timeline.filter(({ type }) => type === 'note'),
    ).toHaveLength(1);
  });

  test('http keeps a body valid JSON or says why not, and follows no redirect', async () => {
    const app = await workspace();
    const site = await startReceiver();
    site.reply = ({ method }) =>
      method === 'GET' ? [302, '', { location: site.url }] : [201, '{"id": "a\\u0000"}'];
    const http = (id: string, config: object) => ({
      id,
      type: 'http',
      required: false,
      config: { url: site.url, ...config },
    });
    const steps = [
      http('good', { method: 'post', body: '{"title": {{ event.title | json }}}' }),
      http('bad', { method: 'POST', body: '{"title": "{{ event.title }}"}' }),
      http('moved', {}),
    ];
    const title = 'Disk "data" {{ run.id }}';
    const { step } = await runSteps(app, steps, {}, { event: { title } });
    expect(step).toMatchObject({
      good: { output: { status: 201, body: { id: 'a\uFFFD' } } },
      bad: { error: expect.stringContaining('| json') },
      moved: { error: 'The reply had the status 302. Redirects are not followed.' },
    });
    expect(site.hits.flatMap(({ json }) => json ?? [])).toEqual([{ title }]);
  });

  test('a dry run shows what each would do, and changes nothing', async () => {
    const app = await workspace();
    const [hook, site] = [await app.addChannel('webhook', { filter: null }), await startReceiver()];
    const [opened] = await app.emit(alert('disk'));
    const steps = [
      { id: 'ask', type: 'manual' },
      { id: 'think', type: 'analyze' },
      { id: 'call', type: 'http', config: { method: 'DELETE', url: `${site.url}/{{ event.title }}` } },
      { id: 'up', type: 'verify', config: { until: 'http', url: site.url } },
      { id: 'note', type: 'record', config: { text: 'Noted' } },
      { id: 'tell', type: 'notify', config: { title: 'About {{ incident.title }}', channelIds: [hook.id] } },
    ];
    const { id } = await addWorkflow(app, steps);
    const { db } = app.runtime;
    const counts = () =>
      Promise.all([db.event.count(), db.delivery.count(), db.timelineEntry.count(), db.analysis.count()]);
    const before = await counts();
    const run = await runWorkflow(app, id, { dryRun: true, incidentId: opened!.incidentId });
    expect(run).toMatchObject({
      status: 'succeeded',
      step: {
        call: { input: { url: `${site.url}/disk` } },
        tell: { output: { title: 'About disk', channels: [hook.name] } },
      },
    });
    expect([await counts(), site.hits, await runsOf(app, id)]).toEqual([before, [], []]);
  });
});

describe('the template', () => {
  async function install(id: string) {
    const app = await workspace();
    const { workflow } = listTemplates(app.admin).data.find((each) => each.id === id)!;
    return { app, hook: await app.addChannel(), workflow: await workflows.create(app.operator, workflow) };
  }

  test('enrich and notify follows a page with its context, under one trace id', async () => {
    const { app, hook, workflow } = await install('enrich-and-notify');
    const labels = { service: 'shop' };
    await app.emit({ title: 'Deployed shop 2.4', type: 'deploy.finished', labels });
    await app.pass(MINUTE);
    const [opened] = await app.emit(alert('Checkout fails', { labels }));
    await app.settle();
    const followUp = hook.hits.find(({ json }) => json.type === 'workflow.message')!.json.data;
    expect(followUp).toMatchObject({
      title: 'Context: Checkout fails',
      body: expect.stringContaining('Deployed shop 2.4'),
    });
    expect((await getIncident(app.admin, opened!.incidentId!)).timeline.at(-1)).toMatchObject({
      type: 'note',
      summary: followUp.body,
    });
    expect(await runsOf(app, workflow.id)).toMatchObject([{ status: 'succeeded', traceId: opened!.traceId }]);
    expect(
      (await app.deliveries({ q: opened!.traceId, channelId: hook.id })).map(({ type }) => type),
    ).toEqual(['incident.opened', 'workflow.message']);
  });

  test('local host check reads this machine on the hour, and speaks only of trouble', async () => {
    const { app, hook, workflow } = await install('local-host-check');
    await app.pass(HOUR);
    const run = await readRun(app, (await runsOf(app, workflow.id))[0]!.id);
    const isFine = run.step.check.output.hostCheck.status === 'ok';
    const rest = isFine ? 'skipped' : 'succeeded';
    expect([statusesOf(run), hook.hits.length]).toEqual([
      { check: 'succeeded', analyze: rest, tell: rest },
      isFine ? 0 : 1,
    ]);

    const [check, ...others] = workflow.steps;
    const steps = [{ ...check, config: { host: { processes: ['no-such-daemon'] } } }, ...others];
    await expect(workflows.update(app.admin, workflow.id, { steps })).rejects.toMatchObject({
      code: 'forbidden',
    });
    await workflows.update(app.operator, workflow.id, { steps });
    await workflows.update(app.admin, workflow.id, { description: 'Any admin may change the rest' });
    await app.pass(HOUR);
    expect(hook.hits.at(-1)!.json.data).toMatchObject({
      title: expect.stringContaining('no-such-daemon is not running'),
      body: expect.stringContaining('no-such-daemon'),
    });
  });

  test('PagerDuty alert with analysis sends recommendations', async () => {
    const { app, hook } = await install('pagerduty-alert-with-analysis');
    const source = await sources.create(app.admin, { name: 'PagerDuty', kind: 'auto' });
    await app.emit([
      { title: 'Deployed payments 2.5', type: 'deploy.finished', labels: { service: 'payments' } },
      alert('Not from there'),
    ]);
    await app.pass(MINUTE);
    expect((await postToSource(source.url, pagerduty())).status).toBe(202);
    await app.settle();
    expect(
      hook.hits.filter(({ json }) => json.type === 'workflow.message').map(({ json }) => json.data),
    ).toMatchObject([
      { title: 'Analysis: Payments are failing', body: expect.stringContaining('Deployed payments 2.5') },
    ]);
  });

  test('release checklist announces a release after its three steps', async () => {
    const { app, hook, workflow } = await install('release-checklist');
    const { id } = await runWorkflow(app, workflow.id, { variables: { version: '2.4.1' } });
    for (const step of ['approve', 'deploy', 'confirm']) {
      expect(hook.hits).toEqual([]);
      await completeStep(app.admin, id, step, { note: 'Bought a book' }).then(app.settle);
    }
    expect(hook.hits.map(({ json }) => json.data)).toMatchObject([
      { title: 'Released 2.4.1', body: 'Approved by The admin. Checked by The admin: Bought a book' },
    ]);
  });
});
