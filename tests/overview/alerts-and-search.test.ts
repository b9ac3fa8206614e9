import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import type { Context } from '@/lib/access/context';
import { acceptEvents } from '@/lib/ingest/accept';
import { RECENT_ROWS } from '@/lib/events/search';
import { newId } from '@/lib/platform/ids';
import { apiAs } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

let app: TestApp;
let admin: Context;
let api: Awaited<ReturnType<typeof apiAs>>;

beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());
beforeEach(async () => {
  admin = await app.otherWorkspace();
  api = await apiAs(admin);
});

const get = async (path: string, query = {}) =>
  (await api('GET', `${path}?${new URLSearchParams(query)}`)).json;
const emit = async (events: unknown) => (await acceptEvents(admin, events)).events;
const alert = (title: string, more = {}) => ({ title, status: 'firing', dedupKey: `${title}/key`, ...more });
const titles = (page: any) => page.data.map(({ title }: any) => title);

describe('alerts', () => {
  test('are listed newest first, filtered and paged', async () => {
    const [{ incidentId }] = await emit([
      alert('Disk 90%', { severity: 'critical' }),
      alert('CPU'),
      alert('Queue'),
    ]);
    await emit([{ status: 'resolved', dedupKey: 'CPU/key' }, alert('Queue', { body: 'Now 900 long' })]);

    const first = await get('/alerts', { limit: 2 });
    expect(titles(first)).toEqual(['Queue', 'CPU']);
    expect(titles(await get('/alerts', { cursor: first.nextCursor }))).toEqual(['Disk 90%']);
    expect(titles(await get('/alerts', { status: ' Firing' }))).toEqual(['Queue', 'Disk 90%']);
    for (const filter of [{ severity: 'critical' }, { incidentId }, { q: '%' }, { q: 'Disk 90%/key' }])
      expect(titles(await get('/alerts', filter))).toEqual(['Disk 90%']);
    expect(await get(`/alerts/${first.data[0].id}`)).toMatchObject({
      incidentNumber: 3,
      sourceName: 'API',
      eventCount: 2,
      event: { body: 'Now 900 long' },
    });
    expect((await api('GET', '/alerts/not-an-id')).status).toBe(404);
    expect((await get('/alerts', { status: 'open' })).detail).toMatch(/status.*firing, resolved/);
  });

  test('end their incident with the last one, which is told, on the timeline and in the audit log', async () => {
    const receiver = await startReceiver();
    await api('POST', '/channels', { name: 'Ops', kind: 'webhook', config: { url: receiver.url } });
    const [{ incidentId }] = await emit(['a', 'b', 'c'].map((title) => alert(title, { groupKey: 'db' })));
    await app.settle();
    const [c, b, a] = (await get('/alerts')).data.map(({ id }: any) => id);

    for (let times = 0; times < 2; times += 1)
      expect((await api('POST', `/alerts/${a}/resolve`)).json.status).toBe('resolved');
    expect(await get(`/incidents/${incidentId}`)).toMatchObject({ status: 'open', firingCount: 2 });
    const body = { action: 'resolve', ids: [a, b, b, c, newId()] };
    const answers = await Promise.all([api('POST', '/alerts/bulk', body), api('POST', '/alerts/bulk', body)]);
    expect(answers.map(({ json }) => json).sort((x, y) => y.changed - x.changed)).toEqual([
      { changed: 2, unchanged: 2 },
      { changed: 0, unchanged: 4 },
    ]);

    const incident = await get(`/incidents/${incidentId}`);
    expect(incident).toMatchObject({ status: 'resolved', resolvedBy: 'admin key', firingCount: 0 });
    expect(incident.timeline.slice(-3)).toMatchObject([
      { summary: '“a” resolved', actorName: 'admin key' },
      { summary: '“b” resolved' },
      { type: 'resolved' },
    ]);
    await app.settle();
    const sent = (await get('/deliveries', { status: 'delivered' })).data;
    expect(sent.map(({ type }: any) => type)).toEqual(['incident.resolved', 'incident.opened']);
    expect((await get('/audit-entries', { action: 'alert.resolved' })).data).toHaveLength(3);
    expect((await emit(alert('a')))[0].outcome).toBe('opened');
  });
});

describe('search', () => {
  test('finds by words, number, id and trace id', async () => {
    await api('POST', '/channels', { name: 'Ops', kind: 'inbox' });
    const [, joined] = await emit([
      alert('Disk full', { groupKey: 'db' }),
      alert('Disk slow', { groupKey: 'db' }),
    ]);
    const [other] = await emit(alert('Queue long'));
    const found = async (q: string) => {
      const { event, incidents, alerts, deliveries } = await get('/search', { q });
      return [event?.title, titles(incidents), titles(alerts), titles(deliveries)];
    };

    expect(await found(' dISK ')).toEqual([
      undefined,
      ['Disk full'],
      ['Disk slow', 'Disk full'],
      ['Disk full'],
    ]);
    for (const q of ['#2', '2', other.incidentId!]) expect((await found(q))[1]).toEqual(['Queue long']);
    for (const q of [other.traceId.toUpperCase(), other.id])
      expect(await found(q)).toEqual(['Queue long', ['Queue long'], ['Queue long'], ['Queue long']]);
    expect(await found(joined.traceId)).toEqual(['Disk slow', ['Disk full'], ['Disk slow'], []]);
    expect(await found('\0_\\')).toEqual([undefined, [], [], []]);
    expect((await get('/search', { q: ' ' })).detail).toMatch(/q.*Required/);

    const { alerts, incidents } = await get('/search', { q: 'disk', limit: 1 });
    expect(incidents.data[0].sourceName).toBe('API');
    expect(titles(await get('/alerts', { q: 'disk', cursor: alerts.nextCursor }))).toEqual(['Disk full']);
  });

  test('finds an alert behind thousands of newer ones', async () => {
    const [old, { incidentId }] = await emit([alert('Mainframe down'), alert('Other')]);
    await app.runtime.sql.execute(
      `INSERT INTO alerts (id, workspace_id, incident_id, source, dedup_key, title, severity, event_count, fired_at, last_seen_at)
      SELECT id, $1, $2, 'api', id, 'Other', 'info', 1, now(), now() FROM unnest($3::uuid[]) id`,
      [admin.actor.workspaceId, incidentId, Array.from({ length: RECENT_ROWS + 10 }, newId)],
    );
    for (const q of ['mainframe', 'Mainframe down/key', old.traceId])
      expect(titles(await get('/alerts', { q }))).toEqual(['Mainframe down']);
  });
});
