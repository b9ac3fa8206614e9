import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { POST as postAlerts } from '@/app/api/v2/alerts/route';
import * as alertRoute from '@/app/v2/alerts/[...path]/route';
import { POST as createAlert } from '@/app/v2/alerts/route';
import { POST as enqueueChange } from '@/app/v2/change/enqueue/route';
import { POST as enqueue } from '@/app/v2/enqueue/route';
import { createChannel } from '@/lib/channels/manage';
import { listEvents } from '@/lib/events/read';
import { getIncident, listIncidents } from '@/lib/incidents/read';
import { updateNoiseSettings } from '@/lib/noise/settings';
import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import { getRequest, listRequests } from '@/lib/sources/requests';
import { sources } from '@/lib/sources/sources';
import { expiry } from '@/workers/expiry';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true, env: { TOCSIN_RATE_LIMIT: '0' } })));
afterAll(() => app.close());

async function call(route: any, target: string, body?: unknown, headers = {}, method = 'POST') {
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const init = { method, headers, body: isRaw ? body : JSON.stringify(body) };
  const response: Response = await route(new Request(`http://127.0.0.1${target}`, init));
  const text = await response.text();
  const json = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
  return { status: response.status, headers: response.headers, text, json };
}

/** A workspace of its own, with one source and a channel that hears everything. */
async function setUp(settings = {}) {
  const admin = await app.otherWorkspace();
  const source = await sources.create(admin, { name: 'Monitoring', kind: 'auto', ...settings });
  const hook = await startReceiver();
  await createChannel(admin, { name: 'Hook', kind: 'webhook', config: { url: hook.url } });
  const { token } = source;
  return {
    admin,
    source,
    told: async () => (await app.settle(), hook.taken()),
    incident: (number = 1) => getIncident(admin, String(number)),
    statuses: async () => (await listIncidents(admin, {})).data.map(({ status }) => status).reverse(),
    events: async () => (await listEvents(admin, {})).data.toReversed(),
    requests: async () => (await listRequests(admin, source.id, {})).data.toReversed(),
    pagerDuty: (body: object, headers = {}) =>
      call(enqueue, '/v2/enqueue', { routing_key: token, ...body }, headers),
    opsgenie: (method: 'GET' | 'POST' | 'PUT', path: string, body?: unknown) =>
      call(
        path ? alertRoute[method] : createAlert,
        `/v2/alerts${path}`,
        body,
        { authorization: `GenieKey ${token}` },
        method,
      ),
    prometheus: (body: unknown, authorization = `Bearer ${token}`) =>
      call(postAlerts, '/api/v2/alerts', body, { authorization }),
  };
}

const payload = { summary: 'Disk full', source: 'db-1', severity: 'error' };
const trigger = { event_action: 'trigger', payload };
const inMinutes = (minutes: number) => later(app.clock.now(), minutes * MINUTE).toISOString();

describe('PagerDuty', () => {
  test('an alert is triggered, acknowledged and resolved by the key that it was given', async () => {
    const { pagerDuty, told, incident, admin, source, requests } = await setUp({
      labels: { client: 'acme' },
    });
    const details = { free: '1 GB', mounts: { '/': 99 }, log: 'first\nsecond' };
    const links = [{ href: 'https://example.com/graph', text: 'Graph' }];
    const first = await pagerDuty({ ...trigger, payload: { ...payload, custom_details: details }, links });
    expect(first).toMatchObject({ status: 202 });
    expect(first.json).toEqual({
      status: 'success',
      message: 'Event processed',
      dedup_key: expect.any(String),
    });
    expect(await incident()).toMatchObject({
      severity: 'critical',
      body: 'log:\nfirst\nsecond',
      url: 'https://example.com/graph',
      labels: { source: 'db-1', client: 'acme' },
      fields: [
        { label: 'free', value: '1 GB' },
        { label: 'mounts', value: '{"/":99}' },
      ],
    });
    for (const event_action of ['acknowledge', 'trigger', 'resolve', 'resolve', 'trigger']) {
      await app.settle();
      const { json } = await pagerDuty({ payload, event_action, dedup_key: first.json.dedup_key });
      expect(json).toEqual(first.json);
    }
    expect(await told()).toEqual(
      ['opened', 'acknowledged', 'resolved', 'opened'].map((type) => `incident.${type} Disk full`),
    );
    expect(JSON.stringify(await getRequest(admin, source.id, (await requests())[0].id))).not.toContain(
      source.token,
    );
  });

  test('refuses in PagerDuty’s words, and shows the refusal on the source', async () => {
    const { pagerDuty, statuses, requests } = await setUp();
    const cases: [object, ...string[]][] = [
      [{ ...trigger, routing_key: undefined }, "'routing_key' is missing or blank"],
      [
        { ...trigger, routing_key: 'short' },
        "Length of 'routing_key' is incorrect (should be 32 characters)",
      ],
      [{ payload }, "'event_action' is missing or blank"],
      [{ event_action: 'trigger' }, "'payload' is missing or blank"],
      [{ event_action: 'resolve' }, "'dedup_key' is missing or blank"],
      [
        { ...trigger, payload: { source: 'a' } },
        "'payload.summary' is missing or blank",
        "'payload.severity' is missing or blank",
      ],
    ];
    for (const [body, ...errors] of cases) {
      const { status, json } = await pagerDuty(body);
      expect([status, json]).toEqual([
        400,
        { status: 'invalid event', message: 'Event object is invalid', errors },
      ]);
    }
    expect(await pagerDuty({ ...trigger, routing_key: 'x'.repeat(32) })).toMatchObject({
      status: 400,
      text: 'Invalid routing key',
    });
    expect(await call(enqueue, '/v2/enqueue', '{"routing')).toMatchObject({
      status: 400,
      json: { status: 'Unrecognized object' },
    });
    expect(await statuses()).toEqual([]);
    expect((await requests()).map(({ outcome }) => outcome)).toEqual(Array(4).fill('refused'));
  });

  test('takes long text, a blank severity and UTF-16, and a change opens nothing', async () => {
    const { source, pagerDuty, incident, statuses, events } = await setUp();
    const dedup_key = 'k'.repeat(2000);
    const long = await pagerDuty({
      ...trigger,
      dedup_key,
      payload: { ...payload, summary: 'é'.repeat(5000), severity: '' },
    });
    expect(long.json.dedup_key).toBe(dedup_key);
    expect(await incident()).toMatchObject({ severity: 'warning', title: `${'é'.repeat(1023)}…` });
    const resolve = JSON.stringify({ routing_key: source.token, event_action: 'Resolve', dedup_key });
    await call(enqueue, '/v2/enqueue', Buffer.from(`\uFEFF${resolve}\r\n`, 'utf16le'));
    const change = await call(enqueueChange, '/v2/change/enqueue', {
      routing_key: source.token,
      payload: { summary: 'Deployed' },
    });
    expect([change.status, change.json]).toEqual([
      202,
      { status: 'success', message: 'Change event processed' },
    ]);
    expect(await statuses()).toEqual(['resolved']);
    expect((await events()).at(-1)).toMatchObject({ type: 'change', title: 'Deployed', outcome: 'routed' });
  });
});

describe('Opsgenie', () => {
  const alias = 'disk/db 1%';
  const byAlias = (action: string) => `/${encodeURIComponent(alias)}/${action}?identifierType=alias`;

  test('an alert is followed by its alias, and each request’s status can be asked for', async () => {
    const { opsgenie, told, incident } = await setUp();
    const outcomeOf = async (...request: Parameters<typeof opsgenie>) => {
      const { status, json } = await opsgenie(...request);
      expect([status, json]).toEqual([
        202,
        { result: 'Request will be processed', took: expect.any(Number), requestId: expect.any(String) },
      ]);
      await app.settle();
      return (await opsgenie('GET', `/requests/${json.requestId}`)).json.data;
    };
    const created = await outcomeOf('POST', '', {
      message: 'Disk full',
      alias,
      priority: 'P1',
      tags: ['env:prod'],
      details: { host: 'db-1' },
    });
    const { alerts, ...opened } = await incident();
    expect(opened).toMatchObject({ severity: 'critical', labels: { env: 'prod', host: 'db-1' } });
    expect(created).toMatchObject({
      success: true,
      isSuccess: true,
      action: 'Create',
      alias,
      alertId: alerts[0].id,
    });

    await outcomeOf('POST', byAlias('acknowledge'), { user: 'zabbix', note: 'Looking' });
    expect(await incident()).toMatchObject({ status: 'acknowledged', acknowledgedBy: 'zabbix (Monitoring)' });
    await outcomeOf('POST', byAlias('unacknowledge'));
    await outcomeOf('POST', '/1/notes?identifierType=tiny', { note: 'It is the WAL' });
    await outcomeOf('PUT', byAlias('message'), { message: 'Disk very full' });
    await outcomeOf('PUT', '/disk/db%201%25/description?identifierType=alias', { description: '99%' });
    const { timeline, ...reworded } = await incident();
    expect(reworded).toMatchObject({
      status: 'open',
      title: 'Disk very full',
      body: '99%',
      labels: opened.labels,
    });
    expect(timeline.filter(({ type }) => type === 'note').map(({ summary }) => summary)).toEqual([
      'Looking',
      'It is the WAL',
    ]);

    expect(await outcomeOf('POST', `/${created.alertId}/close`)).toMatchObject({
      success: true,
      alertId: created.alertId,
    });
    expect(await outcomeOf('POST', byAlias('close'))).toMatchObject({
      success: false,
      status: 'Alert does not exist',
    });
    expect((await opsgenie('GET', `/${created.alertId}`)).json.data).toMatchObject({
      status: 'closed',
      message: 'Disk very full',
    });
    expect(await told()).toEqual([
      'incident.opened Disk full',
      'incident.acknowledged Disk full',
      'incident.updated Disk full',
      'incident.resolved Disk very full',
    ]);
  });

  test('an id reaches neither a later alert with the same alias nor another source’s', async () => {
    const [own, other] = [await setUp(), await setUp()];
    const { requestId } = (await own.opsgenie('POST', '', { message: 'First', alias })).json;
    const [{ id }] = (await own.incident()).alerts;
    await other.opsgenie('POST', `/${id}/close`);
    expect((await other.opsgenie('GET', `/requests/${requestId}`)).status).toBe(404);
    expect(await own.statuses()).toEqual(['open']);
    await own.opsgenie('POST', byAlias('close'));
    await own.opsgenie('POST', '', { message: 'Second', alias });
    await own.opsgenie('POST', `/${id}/close`);
    await own.opsgenie('PUT', byAlias('message'), { message: 'Second' });
    expect(await own.statuses()).toEqual(['resolved', 'open']);
    expect(await own.events()).toHaveLength(3);
  });

  test('refuses in Opsgenie’s form', async () => {
    const { opsgenie } = await setUp();
    const envelope = { message: expect.any(String), took: expect.any(Number), requestId: expect.any(String) };
    const errors = { message: 'Message can not be empty.' };
    expect(await opsgenie('POST', '', { alias })).toMatchObject({
      status: 422,
      json: { ...envelope, errors },
    });
    expect(await opsgenie('POST', '', '{')).toMatchObject({ status: 400, json: envelope });
    expect(await opsgenie('POST', '/a/close?identifierType=name')).toMatchObject({
      status: 422,
      json: envelope,
    });
    expect(await opsgenie('POST', byAlias('snooze'))).toMatchObject({ status: 404, json: envelope });
    expect(await call(createAlert, '/v2/alerts', { message: 'a' })).toMatchObject({
      status: 401,
      json: envelope,
    });
  });
});

describe('Prometheus', () => {
  const labels = { alertname: 'DiskFull', instance: 'db-1', severity: 'critical' };
  const title = 'DiskFull on db-1';

  test('resends keep an alert alive, and neither tell anyone nor fill the log', async () => {
    const { prometheus, told, events, requests } = await setUp();
    for (let minute = 0; minute < 6; minute += 1) {
      const sent = await prometheus([{ labels: { empty: '', ...labels }, endsAt: inMinutes(4) }]);
      expect(sent).toMatchObject({ status: 200, text: '' });
      await app.pass(MINUTE);
    }
    const resolved = [{ labels, endsAt: inMinutes(0) }];
    await prometheus(resolved);
    await prometheus(resolved);
    expect(await told()).toEqual([`incident.opened ${title}`, `incident.resolved ${title}`]);
    expect((await events()).map(({ outcome }) => outcome)).toEqual(['opened', 'resolved']);
    expect((await requests()).filter(({ outcome }) => outcome === 'accepted')).toHaveLength(2);
  });

  test('an alert expires at its end, or after five minutes without one', async () => {
    const { prometheus, source, statuses, incident, told } = await setUp();
    const basic = `Basic ${btoa(`prometheus:${source.token}`)}`;
    await prometheus(
      [
        { labels, endsAt: inMinutes(2) },
        { labels: { alertname: 'Open' }, endsAt: '0001-01-01T00:00:00Z' },
      ],
      basic,
    );
    await app.pass(2 * MINUTE - 1);
    expect(await statuses()).toEqual(['open', 'open']);
    await app.pass(1);
    expect(await incident()).toMatchObject({ status: 'resolved', resolvedBy: 'Tocsin (the alert expired)' });
    expect(await statuses()).toEqual(['resolved', 'open']);
    await app.pass(3 * MINUTE);
    expect((await told()).slice(2)).toEqual([`incident.resolved ${title}`, 'incident.resolved Open']);
  });

  test('after an outage of Tocsin’s own, the sender has time to renew', async () => {
    const { prometheus, statuses } = await setUp();
    const gone = { labels: { alertname: 'Gone' }, endsAt: inMinutes(4) };
    await prometheus([{ labels, endsAt: inMinutes(4) }, gone]);
    app.clock.advance(30 * MINUTE);
    const restarted = expiry(app.runtime);
    app.clock.advance(MINUTE);
    await restarted.run();
    expect(await statuses()).toEqual(['open', 'open']);
    await prometheus([{ labels, endsAt: inMinutes(4) }]);
    app.clock.advance(MINUTE);
    await restarted.run();
    expect(await statuses()).toEqual(['open', 'resolved']);
  });

  test('a flapping alert that expires must stay clear like any other', async () => {
    const { admin, prometheus, statuses, events } = await setUp();
    await updateNoiseSettings(admin, { flapping: { firings: 2, withinSeconds: 600 } });
    for (const minutes of [1, 0, 1]) await prometheus([{ labels, endsAt: inMinutes(minutes) }]);
    await app.pass(MINUTE);
    await prometheus([{ labels, endsAt: inMinutes(0) }]);
    await app.pass(SECOND);
    expect((await events()).map(({ outcome }) => outcome)).toEqual([
      'opened',
      'resolved',
      'opened',
      'flapping',
    ]);
    await app.pass(10 * MINUTE);
    expect(await statuses()).toEqual(['resolved', 'resolved']);
  });

  test('a bad alert is refused, and the rest of its batch kept', async () => {
    const { prometheus, statuses } = await setUp();
    const backwards = { labels: { alertname: 'B' }, startsAt: inMinutes(2), endsAt: inMinutes(1) };
    expect(await prometheus([{ labels: {} }, { labels }, backwards])).toMatchObject({
      status: 400,
      json: 'at least one label pair required; start time must be before end time',
    });
    expect(await statuses()).toEqual(['open']);
    expect((await prometheus([])).status).toBe(200);
    expect((await prometheus({ labels })).status).toBe(400);
    expect((await prometheus([{ labels }], `Bearer ${'x'.repeat(32)}`)).status).toBe(401);
  });
});

function sendToAll({ pagerDuty, opsgenie, prometheus }: Awaited<ReturnType<typeof setUp>>) {
  return Promise.all([
    pagerDuty(trigger),
    opsgenie('POST', '', { message: 'a' }),
    prometheus([{ labels: { a: 'b' } }]),
  ]);
}

test('a source that is off takes nothing in, and one with a secret wants it here too', async () => {
  const off = await setUp({ enabled: false });
  expect((await sendToAll(off)).map(({ status }) => status)).toEqual([202, 202, 200]);
  expect(await off.requests()).toMatchObject(Array(3).fill({ outcome: 'ignored', canReplay: false }));
  const guarded = await setUp({ verification: { secret: 'a second factor' } });
  expect((await sendToAll(guarded)).map(({ status }) => status)).toEqual([403, 403, 403]);
  expect([await off.statuses(), await guarded.statuses()]).toEqual([[], []]);
  expect((await guarded.pagerDuty(trigger, { 'x-tocsin-secret': 'a second factor' })).status).toBe(202);
});

test('each protocol answers 503 with Retry-After while the database is down', async () => {
  const workspace = await setUp();
  const refused = Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED' });
  const query = vi.spyOn(app.runtime.sql, 'query').mockRejectedValue(refused);
  onTestFinished(() => query.mockRestore());
  for (const { status, headers } of await sendToAll(workspace))
    expect([status, headers.get('retry-after')]).toEqual([503, '2']);
});

test('no value in any field makes a protocol fail', async () => {
  const { pagerDuty, opsgenie, prometheus } = await setUp();
  const anything = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom('\0', '\ud800', { '\0': 'a\0' }, [null]),
  );
  const check = fc.asyncProperty(anything, anything, async (a, b) => {
    const answers = await Promise.all([
      pagerDuty({
        ...trigger,
        dedup_key: a,
        links: b,
        images: [a],
        payload: { ...payload, class: a, timestamp: a, custom_details: b },
      }),
      opsgenie('POST', '', {
        message: 'a',
        alias: a,
        details: b,
        tags: a,
        responders: b,
        priority: a,
        source: b,
      }),
      opsgenie('POST', '/1/notes?identifierType=tiny', { note: a, user: b }),
      prometheus([a, { labels: b, annotations: a, endsAt: a, startsAt: b, generatorURL: a }]),
    ]);
    expect(answers.filter(({ status }) => status >= 500)).toEqual([]);
  });
  await fc.assert(check, { numRuns: 15, seed: 5 });
});
