import { beforeAll, expect, test } from 'vitest';
import { openSession } from '@/lib/data-sources/open';
import { MINUTE } from '@/lib/platform/clock';
import { apiAs } from '../support/api';
import { startMailServer } from '../support/mail-server';
import { startReceiver } from '../support/receiver';
import { sharedWorld } from './support';

const world = sharedWorld();
const PAY = "INSERT INTO payments VALUES (1, 'a'); COMMIT";
const read = async (id: string) => (await world.api('GET', `/runs/${id}`)).json;
const takePayments = async () => (await world.database.query('DELETE FROM payments RETURNING 1')).length;

beforeAll(() => world.database.query('CREATE TABLE payments (amount int NOT NULL, card text)'));

/** As if the worker had died before it could record the step. */
async function runAndCrash(step: object) {
  const { id } = await world.run([step]);
  const { db, clock } = world.app.runtime;
  const running = { status: 'running', finishedAt: null };
  await db.run.update({ where: { id }, data: running });
  await db.runStep.updateMany({
    where: { runId: id },
    data: { ...running, dueAt: clock.now(), leaseId: id },
  });
  await world.app.settle();
  return read(id);
}

test('after a crash, a script that may have committed runs again only if somebody says so', async () => {
  expect((await runAndCrash({ sql: 'SELECT 1' })).status).toBe('succeeded');

  const { id, error } = await runAndCrash({ sql: PAY });
  expect([error, await takePayments()]).toEqual([expect.stringContaining('not run again'), 1]);
  await world.api('POST', `/runs/${id}/retry`);
  await world.app.settle();
  expect([(await read(id)).status, await takePayments()]).toEqual(['succeeded', 1]);

  const repeatable = await runAndCrash({ sql: PAY, step: { retries: 1 } });
  await world.app.pass(MINUTE);
  expect([(await read(repeatable.id)).status, await takePayments()]).toEqual(['succeeded', 2]);
});

test('after a crash, a GET is made again and a POST is not', async () => {
  const api = await startReceiver();
  for (const method of ['get', 'post'])
    await runAndCrash({
      type: 'sql-http',
      sql: `SELECT E'url : ${api.url}\\nmethod : ${method}' AS _http_request_`,
    });
  expect(api.hits.map(({ method }) => method)).toEqual(['GET', 'GET', 'POST']);
});

test('a step waits while the database has no connection to spare', async () => {
  const { app } = world;
  const { id: dataSourceId } = await world.addSource({ kind: 'scratch', config: {} });
  const sessions = [];
  while (sessions.length < 5) sessions.push(await openSession(app.runtime, app.workspaceId, dataSourceId));
  const run = await world.run([{ sql: 'SELECT 1', dataSourceId }]);
  expect(run.steps[0]).toMatchObject({ status: 'waiting', error: expect.stringContaining('to spare') });
  await Promise.all(sessions.map((session) => session.close()));
  await expect
    .poll(() => app.pass(2000).then(() => read(run.id)), { timeout: 30_000 })
    .toMatchObject({ status: 'succeeded' });
});

test('the row that a database quotes in its refusal is for admins alone', async () => {
  const sql = "INSERT INTO payments VALUES (NULL, 'card-4242')";
  const run = await world.run([{ sql }]);
  const { json: seen } = await (await apiAs(world.app.admin, 'viewer'))('GET', `/runs/${run.id}`);
  expect(seen.error).toContain('not-null constraint');
  expect(JSON.stringify(seen)).not.toContain('card-4242');
  expect(run.steps[0].output.warnings).toEqual([expect.stringContaining('card-4242')]);
  const tested = await world.api('POST', `/data-sources/${world.dataSourceId}/test-sql`, { sql });
  expect(tested.json.error).toContain('card-4242');
});

test('a fallback channel gets a whole report, and never one recipient’s part', async () => {
  const { app } = world;
  const [smtp, fallback] = [await startMailServer(), await app.addChannel('webhook', { filter: null })];
  const config = { ...smtp.account, from: 'tocsin@example.com', to: 'finance@example.com' };
  await smtp.close();
  const { id } = await world.create('/channels', { kind: 'email', config, fallbackChannelId: fallback.id });
  await app.runtime.db.channelState.update({
    where: { channelId: id },
    data: { pausedAt: app.clock.now(), pauseReason: 'credential' },
  });
  const report = { type: 'report', sql: "SELECT 1 AS pay, 'a@example.com' AS owner", channelIds: [id] };
  await world.run([
    { ...report, title: 'Part', splitBy: 'owner' },
    { ...report, title: 'Whole' },
  ]);
  expect(fallback.taken()).toEqual(['workflow.report Whole']);
});
