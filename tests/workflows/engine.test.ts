import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { listAuditEntries } from '@/lib/access/audit-log';
import { DAY, MINUTE, SECOND } from '@/lib/platform/clock';
import { claimSteps } from '@/lib/workflows/engine/claim';
import { workflows } from '@/lib/workflows/resource';
import { cancelRun, completeStep, retryRun, retryRuns } from '@/lib/workflows/runs/act';
import { listRuns } from '@/lib/workflows/runs/read';
import { startDraft, startRun } from '@/lib/workflows/runs/start';
import { applyRetention } from '@/lib/workspaces/retention';
import { type Answer, startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';
import { addWorkflow, readRun, runSteps, runWorkflow, statusesOf } from './support';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

const value = (id: string, text: string, more = {}) => ({
  id,
  type: 'transform',
  config: { values: { text } },
  ...more,
});
const call = (id: string, url: string, more = {}) => ({
  id,
  type: 'http',
  config: { method: 'POST', url },
  ...more,
});
const engineOf = ({ duties }: Pick<TestApp, 'duties'>) => duties.find(({ name }) => name === 'workflows')!;
const until = (check: () => unknown) => vi.waitFor(check, { timeout: 30_000 });

async function failing(status = 500) {
  return Object.assign(await startReceiver(), { reply: (): Answer => [status, 'out of order'] });
}

/** A run whose one request is under way, on a worker of its own. */
async function hanging(more = {}) {
  const receiver = await startReceiver();
  const answers: ((answer: Answer) => void)[] = [];
  receiver.reply = () => new Promise((resolve) => answers.push(resolve));
  const engine = engineOf(await app.addProcess());
  const workflow = await addWorkflow(app, [
    call('slow', receiver.url, more),
    value('after', 'x', { dependsOn: ['slow'] }),
  ]);
  const { id } = await startRun(app.admin, workflow.id, {});
  await engine.run();
  await until(() => expect(answers).toHaveLength(1));
  receiver.reply = () => [200, 'second'];
  return { id, engine, receiver, answer: answers[0]! };
}

describe('a run', () => {
  test('follows dependencies, passes outputs on and skips what its condition rules out', async () => {
    const run = await runSteps(
      app,
      [
        value('join', '{{ steps.left.output.text }}+{{ steps.right.status }}', {
          dependsOn: ['left', 'right'],
        }),
        value('left', '{{ steps.first-one.output.text | upcase }}', { dependsOn: ['first-one'] }),
        value('right', 'never', { dependsOn: ['first-one'], when: 'variables.who == "nobody"' }),
        value('first-one', 'hello {{ variables.who }}'),
      ],
      { variables: [{ name: 'who', default: 'world' }] },
    );
    expect(run).toMatchObject({ status: 'succeeded', trigger: 'button', startedBy: 'The admin' });
    expect(run.step.join).toMatchObject({
      output: { text: 'HELLO WORLD+skipped' },
      attempts: 1,
      durationMs: 0,
    });
  });

  test('retries after a delay that doubles, under one idempotency key', async () => {
    const receiver = await failing();
    const { id, step } = await runSteps(app, [call('a', receiver.url, { retries: 2 })]);
    expect(step.a).toMatchObject({ status: 'retrying', error: 'The reply had the status 500. out of order' });
    const counts = [];
    for (const seconds of [9, 1, 19, 1])
      counts.push(await app.pass(seconds * SECOND).then(() => receiver.hits.length));
    expect(counts).toEqual([1, 2, 2, 3]);
    expect(new Set(receiver.hits.map(({ headers }) => headers['idempotency-key'])).size).toBe(1);
    expect(await readRun(app, id)).toMatchObject({
      status: 'failed',
      error: 'The step “a” failed: The reply had the status 500. out of order',
      step: { a: { attempts: 3, output: { status: 500 }, durationMs: 30_000 } },
    });
  });

  test('goes on after a step that is not required', async () => {
    const { url } = await failing(404);
    const run = await runSteps(app, [
      call('a', url, { required: false }),
      value('b', '{{ steps.a.error }}', { dependsOn: ['a'] }),
    ]);
    expect(run).toMatchObject({
      status: 'succeeded',
      step: { b: { output: { text: expect.stringContaining('404') } } },
    });
  });

  test('is retried from the failed step, with the definition that it started with', async () => {
    const [first, second] = [await startReceiver(), await failing()];
    const steps = [
      call('a', first.url),
      call('b', second.url, { dependsOn: ['a'] }),
      value('c', 'old', { dependsOn: ['b'] }),
    ];
    const workflow = await addWorkflow(app, steps);
    const [run, other] = [await runWorkflow(app, workflow.id), await runWorkflow(app, workflow.id)];
    expect(statusesOf(run)).toEqual({ a: 'succeeded', b: 'failed', c: 'cancelled' });
    await workflows.update(app.admin, workflow.id, { steps: [value('c', 'new')] });
    second.reply = () => [200];
    expect(await retryRun(app.as('responder'), run.id)).toMatchObject({
      status: 'running',
      error: null,
      finishedAt: null,
    });
    await app.settle();
    await workflows.delete(app.admin, workflow.id);
    expect(await retryRuns(app.admin, { ids: [run.id, other.id, other.id, workflow.id] })).toEqual({
      retried: 1,
      unchanged: 2,
    });
    await app.settle();
    for (const { id } of [run, other])
      expect(await readRun(app, id)).toMatchObject({
        status: 'succeeded',
        step: { c: { output: { text: 'old' } } },
      });
    expect(first.hits).toHaveLength(2);
    await expect(retryRun(app.admin, run.id)).rejects.toMatchObject({ code: 'conflict' });
    await expect(cancelRun(app.admin, run.id)).rejects.toMatchObject({ code: 'conflict' });
  });

  test('waits for a person, and keeps who it was and what they wrote', async () => {
    const approve = {
      id: 'approve',
      type: 'manual',
      config: { instructions: 'Run {{ run.number }}?', requireNote: true },
    };
    const run = await runSteps(app, [
      approve,
      { id: 'later', type: 'manual', dependsOn: ['approve'], timeoutSeconds: 3600 },
    ]);
    expect(run).toMatchObject({
      status: 'blocked',
      step: { approve: { input: { instructions: `Run ${run.number}?` } } },
    });
    const complete = (step: string, note: string) =>
      completeStep(app.as('responder'), run.id, step, { note });
    await expect(complete('approve', ' ')).rejects.toThrow('note: Required');
    await expect(complete('later', 'x')).rejects.toMatchObject({ code: 'conflict' });
    await expect(complete('nothing', 'x')).rejects.toMatchObject({ code: 'not-found' });
    const both = await Promise.allSettled([complete('approve', 'go'), complete('approve', 'go')]);
    expect(both.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    await app.settle();
    await app.pass(60 * MINUTE);
    expect((await readRun(app, run.id)).step).toMatchObject({
      approve: { output: { completedBy: 'The responder', note: 'go' } },
      later: { status: 'failed', error: 'It timed out after 1 h. Nobody completed it.' },
    });
  });

  test('lets responders set only the variables that are marked for it', async () => {
    const variables = [{ name: 'version', required: true, external: true }, { name: 'table' }];
    const { id } = await addWorkflow(app, [value('a', '{{ variables.version }}')], { variables });
    const start = (given: object) => startRun(app.as('responder'), id, { variables: given });
    await expect(start({ table: 'x', other: 'y' })).rejects.toMatchObject({
      fieldErrors: [
        { field: 'variables.table' },
        { field: 'variables.other' },
        { field: 'variables.version' },
      ],
    });
    expect((await start({ Version: 2 })).variables).toEqual({ version: '2', table: '' });
  });

  test('starts once for one idempotency key, and not at all while switched off', async () => {
    const { id } = await addWorkflow(app, [value('a', 'x')]);
    const runs = await Promise.all([1, 2, 3].map(() => startRun(app.admin, id, {}, { idempotencyKey: 'k' })));
    expect(new Set(runs.map((run) => run.id)).size).toBe(1);
    const other = startRun(app.admin, id, { event: { title: 'Another' } }, { idempotencyKey: 'k' });
    await expect(other).rejects.toThrow('already used with a different body');
    const withEvent = () => startRun(app.admin, id, { event: { title: 'Same' } }, { idempotencyKey: 'e' });
    expect((await withEvent()).id).toBe((await withEvent()).id);
    await workflows.update(app.admin, id, { enabled: false });
    await expect(startRun(app.admin, id, {})).rejects.toThrow('switched off');
    expect((await runWorkflow(app, id, { dryRun: true })).status).toBe('succeeded');
  });

  test('that only an admin could start is retried only by one', async () => {
    const saved = await addWorkflow(app, [value('a', 'x')]);
    const workflow = { name: 'Draft', steps: [{ id: 'a', type: 'manual' }] };
    const { id } = await startDraft(app.admin, { workflow, workflowId: saved.id });
    await cancelRun(app.admin, id);
    await expect(retryRun(app.as('responder'), id)).rejects.toMatchObject({ code: 'forbidden' });
    expect(await retryRuns(app.as('responder'), { ids: [id] })).toEqual({ retried: 0, unchanged: 1 });
    expect((await retryRun(app.admin, id)).status).toBe('running');
    await cancelRun(app.admin, id);
    expect((await workflows.get(app.admin, saved.id)).lastRun).toBeNull();
  });

  test('fails a step whose output is too large, with no retry', async () => {
    const text = '{% for i in (1..30) %}{{ variables.big }}{% endfor %}';
    const run = await runSteps(app, [value('a', text, { retries: 3 })], {
      variables: [{ name: 'big', default: 'x'.repeat(9000) }],
    });
    expect(run.step.a).toMatchObject({
      status: 'failed',
      attempts: 1,
      error: 'Its output is over the limit of 256 KiB.',
    });
  });
});

describe('a step at work', () => {
  test('times out', async () => {
    const { id, engine } = await hanging({ timeoutSeconds: 120 });
    app.clock.advance(120 * SECOND);
    await engine.run();
    await engine.idle!();
    expect((await readRun(app, id)).step.slow).toMatchObject({
      status: 'failed',
      error: 'It timed out after 2 min.',
    });
  });

  test('still gets its last look if the one before it ends after the deadline', async () => {
    const site = await startReceiver();
    site.reply = () => {
      if (site.hits.length > 2) return [200];
      if (site.hits.length === 2) app.clock.advance(2 * SECOND);
      return [503];
    };
    const config = { until: 'http', url: site.url, everySeconds: 9 };
    const { id } = await runSteps(app, [{ id: 'up', type: 'verify', config, timeoutSeconds: 10 }]);
    await app.pass(9 * SECOND);
    expect((await readRun(app, id)).status).toBe('succeeded');
  });

  test('is let go when its run is cancelled', async () => {
    const { id, engine } = await hanging({ timeoutSeconds: 120 });
    await cancelRun(app.as('responder'), id);
    engine.wake!(id);
    await engine.idle!();
    const run = await readRun(app, id);
    expect([run.error, statusesOf(run)]).toEqual([
      'Cancelled by The responder',
      { slow: 'cancelled', after: 'cancelled' },
    ]);
  });

  test('is taken over from a dead worker, whose late answer changes nothing', async () => {
    const { id, engine, receiver, answer } = await hanging({ timeoutSeconds: 120 });
    await app.pass(19 * SECOND);
    expect(receiver.hits).toHaveLength(1);
    await app.pass(10 * MINUTE);
    answer([500, 'first']);
    await engine.idle!();
    expect(await readRun(app, id)).toMatchObject({
      status: 'succeeded',
      step: { slow: { attempts: 1, output: { body: 'second' } } },
    });
  });

  test('is still skipped if its worker died before reading its condition', async () => {
    const workflow = await addWorkflow(app, [value('a', 'x', { when: 'incident' })]);
    const { id } = await startRun(app.admin, workflow.id, {});
    await claimSteps(app.runtime, 10, []);
    await app.pass(MINUTE);
    expect(statusesOf(await readRun(app, id))).toEqual({ a: 'skipped' });
  });

  test('fails once its worker has died three times', async () => {
    const workflow = await addWorkflow(app, [value('a', 'x', { retries: 5 })]);
    const { id } = await startRun(app.admin, workflow.id, {});
    for (let death = 0; death < 3; death += 1) {
      await claimSteps(app.runtime, 10, []);
      app.clock.advance(MINUTE);
    }
    await app.settle();
    expect((await readRun(app, id)).error).toContain('Its worker died 3 times');
  });

  test('stays with a worker that lives, and is handed over when that stops', async () => {
    const { id, engine, receiver } = await hanging({ timeoutSeconds: 120 });
    for (let turn = 0; turn < 3; turn += 1) await engine.run().then(() => app.pass(15 * SECOND));
    expect(receiver.hits).toHaveLength(1);
    await engine.stop!();
    await app.settle();
    expect((await readRun(app, id)).status).toBe('succeeded');
  });

  test('runs once with several workers', async () => {
    const receiver = await startReceiver();
    const url = `${receiver.url}/{{ run.number }}`;
    const steps = [
      call('a', `${url}/a`),
      call('b', `${url}/b`),
      call('c', `${url}/c`, { dependsOn: ['a', 'b'] }),
    ];
    const workflow = await addWorkflow(app, steps);
    for (let count = 0; count < 15; count += 1) await startRun(app.admin, workflow.id, {});
    const engines = [engineOf(app), engineOf(await app.addProcess())];
    await Promise.all(engines.map((engine) => engine.run().then(() => engine.idle!())));
    await app.settle();
    const paths = receiver.hits.map((hit) => hit.url);
    expect([paths.length, new Set(paths).size]).toEqual([45, 45]);
    expect((await listRuns(app.admin, { workflowId: workflow.id, status: 'succeeded' })).data).toHaveLength(
      15,
    );
  });
});

describe('secrets', () => {
  const token = 'tok/en "quoted" 4711';
  const config = (url: string) => ({
    method: 'POST',
    url: `${url}?key={{ secrets.TOKEN | url_encode }}`,
    headers: { Authorization: 'Basic {{ "ops:" | append: secrets.TOKEN | base64_encode }}' },
    body: '{"token": {{ secrets.TOKEN | json }}}',
  });

  test('reach the other side, and no table in the clear', async () => {
    const receiver = await startReceiver();
    receiver.reply = ({ raw, url }) => [401, `refused ${raw} at ${url}`];
    const workflow = await addWorkflow(app, [{ id: 'a', type: 'http', config: config(receiver.url) }], {
      secrets: { TOKEN: token },
    });
    expect((await workflows.update(app.admin, workflow.id, { secrets: workflow.secrets })).secrets).toEqual({
      TOKEN: expect.stringMatching(/^••••\w{8}$/),
    });
    const run = await runWorkflow(app, workflow.id);
    expect(receiver.hits[0]!.json).toEqual({ token });
    expect(run.step.a).toMatchObject({
      input: { headers: { Authorization: '****' }, body: '{"token": "****"}' },
    });
    for (const table of ['workflows', 'runs', 'run_steps', 'audit_entries'])
      expect(JSON.stringify(await app.runtime.sql.query(`SELECT * FROM ${table}`))).not.toMatch(/quoted/);

    await workflows.update(app.admin, workflow.id, { secrets: { TOKEN: 'mended' } });
    await retryRun(app.admin, run.id);
    await app.settle();
    expect(receiver.hits[1]!.json).toEqual({ token: 'mended' });
  });

  test('that change are named in the audit log, and an old mask is never taken for one', async () => {
    const { id, secrets } = await addWorkflow(app, [value('a', 'x')], { secrets: { A: 'first', B: 'same' } });
    const changed = await workflows.update(app.admin, id, { secrets: { A: 'second', B: '****' } });
    expect([changed.secrets.A === secrets.A, changed.secrets.B === secrets.B]).toEqual([false, true]);
    const [entry] = (await listAuditEntries(app.admin, {})).data;
    expect(entry!.changes).toEqual({ secrets: { from: secrets, to: changed.secrets } });
    await expect(workflows.update(app.admin, id, { secrets })).rejects.toThrow('not the stored one');
  });

  test('that a request fetches serve later requests, and nobody can read them', async () => {
    const [login, service] = [await startReceiver(), await startReceiver()];
    const reply = { data: [{ access_token: 'fetched-1234' }], nextPageToken: 'page-2-of-3' };
    login.reply = () => [200, JSON.stringify(reply), { 'x-auth-token': 'fetched-5678' }];
    service.reply = ({ raw }) => [200, `Thanks for ${raw}`];
    const both =
      '{{ steps.login.output.body.data[0].access_token }} {{ steps.login.output.headers.x-auth-token }}';
    const { step } = await runSteps(app, [
      call('login', login.url),
      {
        id: 'use',
        type: 'http',
        dependsOn: ['login'],
        config: { method: 'PUT', url: service.url, body: both },
      },
      value('show', both, { dependsOn: ['login'] }),
    ]);
    expect(service.hits[0]!.raw).toBe('fetched-1234 fetched-5678');
    expect(step.login.output.body).toEqual({ ...reply, data: [{ access_token: '****' }] });
    for (const table of ['runs', 'run_steps'])
      expect(JSON.stringify(await app.runtime.sql.query(`SELECT * FROM ${table}`))).not.toMatch(/fetched-/);
  });

  test('stand behind the masks of a draft only if it names its workflow', async () => {
    const receiver = await startReceiver();
    const steps = [{ id: 'a', type: 'http', config: config(receiver.url) }];
    const { id } = await addWorkflow(app, steps, { secrets: { TOKEN: token } });
    const workflow = { name: 'Draft', steps, secrets: { TOKEN: '****' } };
    await expect(startDraft(app.admin, { workflow })).rejects.toThrow(
      'workflow.secrets.TOKEN: No secret is stored',
    );
    await startDraft(app.admin, { workflow, workflowId: id });
    await app.settle();
    expect(receiver.hits[0]!.json).toEqual({ token });
  });
});

test('a reply that breaks off is marked as truncated', async () => {
  const site = await startReceiver();
  site.reply = () => [200, '{"half', { 'content-length': '100', connection: 'close' }];
  expect((await runSteps(app, [call('a', site.url)])).step.a.output).toMatchObject({ truncated: true });
});

test('retention removes old runs, and keeps those that still wait', async () => {
  const [done, waiting] = [
    await runSteps(app, [value('a', 'x')]),
    await runSteps(app, [{ id: 'a', type: 'manual' }]),
  ];
  app.clock.advance(400 * DAY);
  const recent = await runSteps(app, [value('a', 'x')]);
  for (const batches = applyRetention(app.runtime); !(await batches.next()).done;);
  expect((await listRuns(app.admin, {})).data.map(({ id }) => id)).toEqual([recent.id, waiting.id]);
  expect(await app.runtime.db.runStep.count({ where: { runId: done.id } })).toBe(0);
});
