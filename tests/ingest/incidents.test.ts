import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listAuditEntries } from '@/lib/access/audit-log';
import { getEvent, listEvents } from '@/lib/events/read';
import { actOnIncident, actOnIncidents } from '@/lib/incidents/act';
import { getIncident, listIncidents } from '@/lib/incidents/read';
import { acceptEvents } from '@/lib/ingest/accept';
import { createTestApp } from '../support/test-app';

const firing = (dedupKey: string, more = {}) => ({ title: dedupKey, status: 'firing', dedupKey, ...more });
const resolved = (dedupKey: string) => ({ status: 'resolved', dedupKey });

test('an incident goes from open to closed, and its channel hears each step once', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  const [opened] = await app.emit(firing('disk'));
  await app.emit(firing('disk'));
  await actOnIncident(app.as('responder'), opened.incidentId!, 'acknowledge');
  await app.emit(resolved('disk'));
  await actOnIncident(app.admin, '1', 'close');
  await app.settle();

  expect(hook.taken()).toEqual([
    'incident.opened disk',
    'incident.acknowledged disk',
    'incident.resolved disk',
  ]);
  const incident = await getIncident(app.admin, opened.incidentId!);
  expect(incident).toMatchObject({ status: 'closed', acknowledgedBy: 'The responder', firingCount: 0 });
  expect(incident.timeline.map(({ type }) => type)).toEqual(['opened', 'acknowledged', 'resolved', 'closed']);
  expect(new Set((await app.deliveries()).map(({ traceId }) => traceId))).toEqual(new Set([opened.traceId]));
  const actions = (await listAuditEntries(app.admin, {})).data.map(({ action }) => action);
  expect(actions).toEqual(['incident.closed', 'incident.acknowledged', 'channel.created']);
});

test('the same new key from two processes at once makes one incident holding both events', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  const other = { ...(await app.addProcess()).runtime, actor: app.admin.actor };
  const keys = Array.from({ length: 20 }, (_, i) => `disk-db${i}`);
  await Promise.all(
    keys.flatMap((key) => [
      app.emit(firing(key, { body: 'one' })),
      acceptEvents(other, firing(key, { body: 'two' })),
    ]),
  );
  await app.settle();

  const { data } = await listIncidents(app.admin, {});
  expect(data.map(({ title }) => title).sort()).toEqual(keys.toSorted());
  const events = await listEvents(app.admin, { incidentId: data[0].id });
  expect(events.data.map(({ body }) => body).sort()).toEqual(['one', 'two']);
  expect(hook.hits).toHaveLength(20);
});

test('acknowledging an incident that has just resolved says so and tells nobody', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  const [{ incidentId }] = await app.emit([firing('disk'), resolved('disk')]);
  await expect(actOnIncident(app.admin, incidentId!, 'acknowledge')).rejects.toMatchObject({
    code: 'conflict',
    message: expect.stringContaining('already ended'),
  });
  await app.settle();
  expect(hook.taken()).toEqual(['incident.opened disk', 'incident.resolved disk']);
});

test('a group is one incident, announced once for a batch and resolved with its last alert', async () => {
  const app = await createTestApp();
  const hook = await app.addChannel();
  const [{ incidentId }] = await app.emit(['a', 'b'].map((key) => firing(key, { groupKey: 'rack' })));
  await app.emit(firing('c', { groupKey: 'rack' }));
  await app.emit([resolved('a'), resolved('c')]);
  expect(await getIncident(app.admin, incidentId!)).toMatchObject({
    status: 'open',
    alertCount: 3,
    firingCount: 1,
  });
  await app.emit(resolved('b'));
  await app.settle();
  expect(hook.taken()).toEqual(['incident.opened a', 'incident.updated a', 'incident.resolved a']);
});

test('a rise in severity updates those who know and reaches channels that filtered it out', async () => {
  const app = await createTestApp();
  const all = await app.addChannel();
  const pager = await app.addChannel('webhook', { filter: { minSeverity: 'critical' } });
  const [{ incidentId }] = await app.emit(firing('disk'));
  const [opened] = (await getIncident(app.admin, incidentId!)).timeline;
  expect(opened.skipped).toMatchObject([
    { channelId: pager.id, reason: expect.stringContaining('below the minimum') },
  ]);

  await app.emit(firing('disk', { title: 'disk full', severity: 'critical' }));
  await app.emit(firing('disk', { severity: 'warning' }));
  await app.settle();
  expect(all.taken()).toEqual(['incident.opened disk', 'incident.updated disk full']);
  expect(pager.taken()).toEqual(['incident.opened disk full']);
});

test('resolving by hand ends its alerts, so the next report opens a new incident', async () => {
  const app = await createTestApp();
  const [first] = await app.emit(firing('disk'));
  await actOnIncident(app.admin, first.incidentId!, 'resolve');
  const [second] = await app.emit(firing('disk'));
  expect(second.outcome).toBe('opened');
  expect((await getIncident(app.admin, first.incidentId!)).alerts).toMatchObject([{ status: 'resolved' }]);
});

test('a bulk action counts what it really changed', async () => {
  const app = await createTestApp();
  const ids = (await app.emit([firing('a'), firing('b'), firing('c'), resolved('c')]))
    .slice(0, 3)
    .map((r) => r.incidentId);
  expect(await actOnIncidents(app.admin, { action: 'acknowledge', ids })).toEqual({
    changed: 2,
    unchanged: 1,
  });
  expect(await actOnIncidents(await app.otherWorkspace(), { action: 'close', ids })).toEqual({
    changed: 0,
    unchanged: 3,
  });
});

test('what reaches nobody or changes nothing is kept, with the reason', async () => {
  const app = await createTestApp();
  await app.addChannel('webhook', { enabled: false });
  const [notice, stray] = await app.emit([{ title: 'deployed' }, resolved('never-fired')]);
  expect(await getEvent(app.admin, notice.id)).toMatchObject({
    outcome: 'unrouted',
    skipped: [{ reason: 'The channel is switched off.' }],
  });
  expect(await getEvent(app.admin, stray.id)).toMatchObject({ outcome: 'unmatched' });
});

test('an Idempotency-Key replays the first answer for a day, and refuses another body', async () => {
  const app = await createTestApp();
  const post = (title: string) => acceptEvents(app.admin, { title }, 'k1');
  const [first, ...again] = await Promise.all([post('a'), post('a'), post('a')]);
  expect(again).toEqual([first, first]);
  await expect(post('b')).rejects.toMatchObject({ code: 'conflict' });
  expect((await listEvents(app.admin, {})).data).toHaveLength(1);
  await app.pass(86_400_001);
  expect((await post('b')).events[0].id).not.toBe(first.events[0].id);
});

test('any text is accepted and stored', async () => {
  const app = await createTestApp();
  await app.addChannel('inbox', { config: {} });
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('\0', '\ud83d', '😀'.repeat(3000), '__proto__'),
  );
  const event = fc.record({
    title: text.map((t) => `t${t}`),
    status: fc.constantFrom('firing', undefined),
    body: text,
    type: text,
    dedupKey: text,
    groupKey: text,
    url: text,
    labels: fc.dictionary(text, text, { maxKeys: 3 }),
    fields: fc.array(fc.record({ label: text, value: text }), { maxLength: 3 }),
  });
  const receipts = await app.emit(fc.sample(event, { seed: 7, numRuns: 200 }));
  await app.settle();
  expect(receipts).toHaveLength(200);
  expect(await app.runtime.db.event.count()).toBe(200);
  expect(await app.runtime.db.delivery.count({ where: { status: { not: 'delivered' } } })).toBe(0);
});

test('overlong text is shortened and marked, and long keys stay distinct', async () => {
  const app = await createTestApp();
  const fields = Array.from({ length: 150 }, (_, i) => ({ label: `f${i}`, value: i }));
  const long = 'k'.repeat(5000);
  const [a, b] = await app.emit([
    firing(`${long}a`, { body: 'é'.repeat(200_000), fields }),
    firing(`${long}b`),
  ]);
  expect([a.outcome, b.outcome]).toEqual(['opened', 'opened']);
  const event = await getEvent(app.admin, a.id);
  expect(event.title).toMatch(/^k{1023}…$/);
  expect(Buffer.byteLength(event.body!)).toBeLessThanOrEqual(256 * 1024);
  expect(event.fields).toHaveLength(100);
  expect(event.shortened).toHaveLength(3);
});

test('however a run of events is cut into batches, the incidents come out the same', async () => {
  const app = await createTestApp();
  const step = fc.record({
    title: fc.constant('t'),
    dedupKey: fc.constantFrom('a', 'b', 'c'),
    groupKey: fc.constantFrom('g', 'h', undefined),
    status: fc.constantFrom('firing', 'firing', 'acknowledged', 'resolved'),
    severity: fc.constantFrom('info', 'warning', 'critical'),
  });
  async function outcomeOf(batches: object[][]) {
    const workspace = await app.otherWorkspace();
    for (const batch of batches) await acceptEvents(workspace, batch);
    const { data } = await listIncidents(workspace, {});
    return data.map(({ id: _id, ...rest }) => rest);
  }
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 14 }), fc.nat(14), async (events, cut) => {
      expect(await outcomeOf([events.slice(0, cut), events.slice(cut)])).toEqual(
        await outcomeOf(events.map((event) => [event])),
      );
    }),
    { seed: 11, numRuns: 25 },
  );
});
