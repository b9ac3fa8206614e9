import { Queue, createPostgresBackend, withBackend } from 'bullmq';
import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { lease, LEASE_MS, renewLeases } from '@/lib/dispatch/lease';
import { policies } from '@/lib/escalation/policies';
import { getIncident } from '@/lib/incidents/read';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import { connectWakeups, type Wakeups } from '@/lib/platform/wakeups';
import { createTestApp, type TestApp } from '../support/test-app';
import { startDatabaseProxy } from './rig/database-proxy';
import { eventually } from './rig/run';

// No input is known to make Tocsin throw, so these tests damage its rows.

const alert = (title: string, more = {}) => ({ title, dedupKey: title, status: 'firing', ...more });

/** A channel that gets everything, and a policy whose second step comes after a minute. */
async function appWithPolicy() {
  const app = await createTestApp();
  const everything = await app.addChannel();
  const [first, second] = [
    await app.addChannel('webhook', { filter: null }),
    await app.addChannel('webhook', { filter: null }),
  ];
  const steps = [first, second].map(({ id }) => ({ targets: [{ type: 'channel', id }], waitSeconds: 60 }));
  await policies.create(app.admin, { name: 'Pagers', filter: {}, steps });
  return { app, everything, first, second };
}

/** Answers with the function that mends the incident. */
async function damageIncident({ runtime: { sql } }: TestApp, title: string) {
  const [before] = await sql.query<any>('SELECT escalation FROM incidents WHERE title = $1', [title]);
  const store = (escalation: object) =>
    sql.execute('UPDATE incidents SET escalation = $2 WHERE title = $1', [title, JSON.stringify(escalation)]);
  await store({ ...before.escalation, steps: null });
  return () => store(before.escalation);
}

/** Moves the clock and lets the worker finish. Answers with how many errors it logged. */
async function passWithErrors(app: TestApp, milliseconds: number) {
  app.clock.advance(milliseconds);
  for (const duty of app.duties) {
    await duty.run();
    await duty.idle?.();
  }
  const logged = app.errors.splice(0).length;
  await app.settle();
  return logged;
}

async function stuckNotes(app: TestApp, id: string | null | undefined) {
  const { timeline } = await getIncident(app.admin, id!);
  return timeline.map(({ summary }) => summary).filter((summary) => summary.startsWith('Tocsin could not'));
}

test('a message that cannot be rendered fails with a cause, and holds up neither its channel nor its incident', async () => {
  const app = await createTestApp();
  const channel = await app.addChannel('mattermost');
  const bad = Array.from({ length: 12 }, (_, index) => ({ title: `Bad ${index}` }));
  await app.emit([...bad, alert('Torn')]);
  await app.runtime.sql.execute(`UPDATE events SET fields = '7' WHERE title LIKE 'Bad%'`);
  await app.runtime.sql.execute(`UPDATE deliveries SET created_at = 'infinity' WHERE title = 'Torn'`);
  await app.emit([{ title: 'Good' }, alert('Torn', { status: 'resolved' })]);
  await passWithErrors(app, 0);

  await app.runtime.sql.execute(`UPDATE deliveries SET created_at = now() WHERE title = 'Torn'`);
  const deliveries = await app.deliveries();
  const failed = deliveries.filter(({ status }) => status === 'failed');
  expect(failed.map(({ title }) => title)).toEqual([...bad.map(({ title }) => title), 'Torn']);
  for (const { diagnosis } of failed) expect(diagnosis).toMatchObject({ code: 'internal' });
  expect(deliveries.slice(-2)).toMatchObject([
    { title: 'Good', status: 'delivered' },
    { type: 'incident.resolved', status: 'delivered' },
  ]);
  expect(channel.hits).toHaveLength(2);
});

test('a message whose attempt cannot be stored is not sent again and again', async () => {
  const app = await createTestApp();
  const channel = await app.addChannel();
  await app.runtime.sql.execute(`ALTER TABLE attempts ADD CHECK (reply_excerpt <> 'unstorable')`);
  channel.reply = ({ json }) => [200, json.data.title === 'Bad' ? 'unstorable' : 'ok'];
  await app.emit([{ title: 'Good' }, { title: 'Bad' }, { title: 'Fine' }]);

  expect(await passWithErrors(app, 0)).toBe(1);
  await app.pass(2 * LEASE_MS);
  expect(channel.hits).toHaveLength(3);
  expect(await app.deliveries()).toMatchObject([
    { status: 'delivered', warnings: [] },
    { status: 'delivered', warnings: [expect.stringContaining('could not be stored')] },
    { status: 'delivered', warnings: [] },
  ]);
});

test('an incident whose timer throws is set aside and announced once, and the others escalate on time', async () => {
  const { app, everything, second } = await appWithPolicy();
  const [bad] = await app.emit([alert('Bad', { severity: 'critical' }), alert('Good')]);
  await app.settle();
  const mend = await damageIncident(app, 'Bad');

  expect(await passWithErrors(app, MINUTE)).toBe(1);
  expect(second.taken()).toEqual(['incident.escalated Good']);
  expect(await passWithErrors(app, SECOND)).toBe(0);
  expect(await passWithErrors(app, MINUTE)).toBe(1);

  await mend();
  await app.pass(MINUTE);
  expect(second.taken()).toEqual(['incident.escalated Good', 'incident.escalated Bad']);
  expect(everything.taken().slice(2)).toEqual(['timer.failed Incident #1, “Bad”, is stuck']);
  expect(await stuckNotes(app, bad?.incidentId)).toHaveLength(1);
});

test('an alert whose expiry throws is set aside and announced, and the others expire on time', async () => {
  const { app, everything } = await appWithPolicy();
  const [bad] = await app.emit([alert('Bad'), alert('Good')]);
  await app.settle();
  await app.runtime.sql.execute(`UPDATE alerts SET expires_at = last_seen_at + interval '10 seconds'`);
  const mend = await damageIncident(app, 'Bad');

  expect(await passWithErrors(app, 10 * SECOND)).toBe(1);
  expect(everything.taken().slice(2).sort()).toEqual([
    'incident.resolved Good',
    'timer.failed Incident #1, “Bad”, is stuck',
  ]);

  await mend();
  await app.pass(MINUTE);
  expect(everything.taken().at(-1)).toBe('incident.resolved Bad');
  expect(await stuckNotes(app, bad?.incidentId)).toHaveLength(1);
});

test('an event that throws is refused alone, though it shares a transaction with others', async () => {
  const { app } = await appWithPolicy();
  await app.emit(alert('Bad'));
  await damageIncident(app, 'Bad');
  const events = [alert('First'), alert('Before'), alert('Bad', { status: 'resolved' }), alert('After')];
  const results = await Promise.allSettled(events.map(app.emit));
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'rejected', 'fulfilled']);
});

test('a wake-up that is malformed or throws is logged, and the others get through', async () => {
  const { runtime } = await createTestApp();
  const warnings = vi.spyOn(runtime.log, 'warn');
  const connection = new pg.Pool({
    connectionString: runtime.settings.databaseUrl,
    options: '-c search_path=bullmq',
  });
  const queue: Queue = new (withBackend(createPostgresBackend).Queue)('tocsin-wakeups', {
    connection,
  }) as any;
  onTestFinished(() => queue.close().then(() => connection.end()));
  await queue.add('wake', { topics: null });
  await queue.add('wake', { topics: ['bad', 'beside it'] });
  await queue.add('wake', { topics: ['after it'] });

  const heard: string[] = [];
  runtime.wakeups.listen((topic) => {
    if (topic === 'bad') throw new Error('A bad topic');
    heard.push(topic);
  });
  await eventually('the last wake-up is heard', () => heard.includes('after it'));
  expect(heard).toEqual(['beside it', 'after it']);
  expect(warnings).toHaveBeenCalledTimes(2);
});

test('wake-ups recover when the queue’s first connection fails', async () => {
  const { runtime } = await createTestApp();
  const proxy = await startDatabaseProxy(runtime.settings.databaseUrl!);
  const warnings = vi.spyOn(runtime.log, 'warn');
  const heard: string[] = [];
  let wakeups!: Wakeups;
  await proxy.blackOut(async () => {
    wakeups = await connectWakeups(proxy.url, undefined, runtime.log);
    onTestFinished(() => wakeups.close().finally(proxy.close));
    wakeups.listen((topic) => heard.push(topic));
    await eventually('connecting fails', () => warnings.mock.calls.length > 1);
  });
  await eventually('a wake-up gets through', () => (wakeups.send(['again']), heard.includes('again')));
});

test('a worker that thaws cannot take back a page that was withdrawn and overtaken meanwhile', async () => {
  const { app, first } = await appWithPolicy();
  await app.emit(alert('Disk'));
  const frozen = await lease(app.runtime.sql, 'due', first.id, app.clock.now(), 10);
  await app.emit(alert('Disk', { status: 'resolved' }));
  await app.pass(LEASE_MS + SECOND);
  expect(first.taken()).toEqual(['incident.resolved Disk']);

  await renewLeases(app.runtime.sql, frozen, app.clock.now());
  expect(frozen.map(({ leaseUntil }) => leaseUntil > app.clock.now())).toEqual([false]);
});

test('a statement that is only slow is not taken for a silent connection', async () => {
  const { runtime } = await createTestApp();
  expect(await runtime.sql.query('SELECT 1 AS done FROM pg_sleep(8)')).toEqual([{ done: 1 }]);
});
