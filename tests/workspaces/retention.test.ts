import { expect, test } from 'vitest';
import { updateWorkspace } from '@/lib/access/workspace';
import { updateChannel } from '@/lib/channels/manage';
import { actOnIncident } from '@/lib/incidents/act';
import { addIncidentNote } from '@/lib/incidents/steer';
import { acceptEvents } from '@/lib/ingest/accept';
import { DAY, MINUTE } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { applyRetention } from '@/lib/workspaces/retention';
import { getUsage } from '@/lib/workspaces/usage';
import { changeWorkspace } from '@/lib/workspaces/workspaces';
import { createTestApp } from '../support/test-app';

const firing = (title: string, more = {}) => ({ title, status: 'firing', dedupKey: title, ...more });

async function runToEnd(runtime: Runtime) {
  const batches = applyRetention(runtime);
  while (!(await batches.next()).done);
}

test('old history goes, but nothing unresolved or waiting, nor what it points to', async () => {
  const app = await createTestApp();
  const { db } = app.runtime;
  await app.addChannel();
  const off = await app.addChannel('webhook', { filter: { types: ['held.*'] } });
  const receipts = await app.emit([
    firing('ended'),
    firing('still open'),
    firing('noted since'),
    firing('ended, but its message waits', { type: 'held.alert' }),
    { title: 'notice' },
    { title: 'notice that waits', type: 'held.notice' },
  ]);
  await updateChannel(app.admin, off.id, { enabled: false });
  await app.emit([firing('ended'), firing('still open')]);
  const [ended, open, noted, waiting] = receipts.map(({ incidentId }) => incidentId!);
  for (const id of [ended, noted, waiting]) await actOnIncident(app.admin, id, 'resolve');
  await app.settle();
  const titles = async (table: any) =>
    [...new Set((await table.findMany()).map(({ title }) => title))].sort();
  const [usage, all] = [(await getUsage(app.admin, {})).months[0], await titles(db.event)];
  const ofOpen = () =>
    Promise.all(
      [db.event, db.delivery, db.timelineEntry].map((table: any) =>
        table.count({ where: { incidentId: open } }),
      ),
    );
  const openRows = await ofOpen();
  expect(usage).toMatchObject({
    month: '2027-01',
    incidents: 4,
    deliveries: await db.delivery.count(),
    events: await db.event.count(),
  });

  await app.pass(30 * DAY - MINUTE);
  expect(await titles(db.event)).toEqual(all);
  await addIncidentNote(app.admin, noted, { text: 'It was the disk.' });
  await app.pass(20 * MINUTE);

  const kept = ['ended, but its message waits', 'noted since', 'still open'];
  expect(await titles(db.incident)).toEqual(kept);
  expect(await titles(db.event)).toEqual([...kept, 'notice that waits'].sort());
  expect(await titles(db.delivery)).toEqual([...kept, 'notice that waits'].sort());
  expect(await ofOpen()).toEqual(openRows);
  expect((await getUsage(app.admin, {})).months).toEqual([
    expect.objectContaining({ month: '2027-02', events: 0 }),
    usage,
  ]);

  await updateChannel(app.admin, off.id, { enabled: true });
  await app.settle();
  expect(off.taken()).toContain('held.notice notice that waits');
  await actOnIncident(app.admin, open, 'close');
  await app.settle();
  await app.pass(31 * DAY);
  expect(
    await Promise.all([db.event.count(), db.incident.count(), db.delivery.count(), db.attempt.count()]),
  ).toEqual([0, 0, 0, 0]);

  const audited = await db.auditEntry.count();
  expect(audited).toBeGreaterThan(5);
  app.clock.set('2028-01-16T00:00:00Z');
  await app.settle();
  expect((await db.auditEntry.findMany({ orderBy: { id: 'asc' } })).map(({ action }) => action)).toEqual([
    'incident.noted',
    'channel.updated',
    'incident.closed',
  ]);
});

test('each workspace has its own retention, within its quota', async () => {
  const app = await createTestApp({ env: { TOCSIN_RETENTION_DAYS: '10' } });
  const [longer, capped] = [await app.otherWorkspace(), await app.otherWorkspace()];
  for (const each of [longer, capped]) await updateWorkspace(each, { retentionDays: 60 });
  await changeWorkspace(app.operator, capped.actor.workspaceId, { quotas: { retentionDays: 5 } });
  const { db } = app.runtime;
  const contexts = [capped, app.admin, longer];
  for (const context of contexts) {
    await acceptEvents(context, { title: 'x' });
    const request = {
      method: 'POST',
      outcome: 'accepted',
      headers: {},
      body: '',
      bodyBytes: 0,
      isWhole: true,
      eventCount: 0,
      events: [],
      takenKeys: [],
    };
    const { workspaceId } = context.actor;
    await db.sourceRequest.create({
      data: { ...request, id: newId(), sourceId: newId(), workspaceId, receivedAt: app.clock.now() },
    });
  }
  for (const [days, left] of [
    [4, 3],
    [2, 2],
    [5, 1],
    [50, 0],
  ]) {
    await app.pass(days * DAY);
    const expected = contexts.slice(3 - left).map(({ actor }) => ({ workspaceId: actor.workspaceId }));
    const query = { select: { workspaceId: true }, orderBy: { id: 'asc' } } as const;
    expect([await db.event.findMany(query), await db.sourceRequest.findMany(query)]).toEqual([
      expected,
      expected,
    ]);
  }
});

test('two workers get past whole batches that must stay, and count each row once', async () => {
  const app = await createTestApp();
  const many = (count: number, make: (index: number) => object) =>
    Array.from({ length: count }, (_, index) => make(index));
  await app.emit(many(210, (index) => firing(`open ${index}`)));
  await app.emit(many(450, (index) => firing(`ended ${index}`)));
  await app.emit(many(450, (index) => ({ status: 'resolved', dedupKey: `ended ${index}` })));
  const before = (await getUsage(app.admin, {})).months[0];
  expect(before).toMatchObject({ events: 1110, incidents: 660 });

  app.clock.advance(31 * DAY);
  const other = await app.addProcess();
  await Promise.all([runToEnd(app.runtime), runToEnd(other.runtime)]);
  expect([...app.errors, ...other.errors]).toEqual([]);
  expect([await app.runtime.db.incident.count(), await app.runtime.db.event.count()]).toEqual([210, 210]);
  expect((await getUsage(app.admin, {})).months[1]).toEqual(before);
});
