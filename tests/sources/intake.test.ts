import { createHmac } from 'node:crypto';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { listDeliveries } from '@/lib/deliveries/read';
import { getIncident } from '@/lib/incidents/read';
import { DAY, HOUR } from '@/lib/platform/clock';
import { previewRequest, replayRequest, replayUnreadable } from '@/lib/sources/replay';
import { forgetOldSourceRequests } from '@/lib/sources/request-log';
import { discardUnreadable, getRequest } from '@/lib/sources/requests';
import { settleRuns } from '@/lib/sources/runs';
import { revokePreviousToken, rotateToken, sources } from '@/lib/sources/sources';
import { apiAs } from '../support/api';
import { alert, post, useIntake } from './intake-set-up';

const addSource = useIntake();
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));

describe('a source', () => {
  test('shows its token once, and stores neither that nor its secret', async () => {
    const { app, admin } = await addSource();
    const api = await apiAs(admin);
    const input = { name: 'CI', kind: ' GitHub ', verification: { secret: 'a signing secret' } };
    const { status, json: made } = await api('POST', '/sources', input);
    expect(status).toBe(201);
    expect(made.token).toMatch(/^[A-Za-z0-9]{32}$/);
    expect(made).toMatchObject({
      kind: 'github',
      health: 'unused',
      url: `https://tocsin.example.com/api/intake/${made.token}`,
    });

    const seen = [await api('GET', '/sources'), await api('GET', '/audit-entries')].map(({ json }) => json);
    expect(JSON.stringify([seen, await app.runtime.db.source.findMany()])).not.toMatch(
      new RegExp(`${made.token}|a signing secret`),
    );
    expect((await api('POST', '/sources', { name: 'X', kind: 'nagios' })).json.detail).toMatch(
      /^kind: Must be one of auto, /,
    );
    expect((await api('PATCH', `/sources/${made.id}`, { verification: { secret: '••••0' } })).status).toBe(
      422,
    );
    const verification = { topicArn: 'arn:aws:sns:eu-west-1:123456789012:alarms' };
    expect((await api('PATCH', `/sources/${made.id}`, { verification })).json.detail).toContain(
      'check a topic',
    );
  });

  test('scopes channels by labels that the sender cannot override', async () => {
    const { admin, send, events } = await addSource({ labels: { client: 'acme' } });
    const channelFor = (value: string) =>
      createChannel(admin, {
        name: value,
        kind: 'inbox',
        filter: { labels: [{ name: 'client', op: '=', value }] },
      });
    const [acme] = [await channelFor('acme'), await channelFor('other')];
    const crowd = Object.fromEntries(times(120, (index) => [`label${index}`, 'x']));
    await send({ ...alert('a'), labels: { client: 'other', ...crowd } });
    expect(await events()).toMatchObject([
      { labels: { client: 'acme', label0: 'x' }, sourceName: 'Monitoring' },
    ]);
    expect((await listDeliveries(admin, {})).data.map(({ channelId }) => channelId)).toEqual([acme.id]);
  });

  test('takes its old token until the grace period ends or is cut short', async () => {
    const { app, admin, source, send, view } = await addSource();
    const second = await rotateToken(admin, source.id, { graceSeconds: 3600 });
    expect([(await send(alert('a'))).status, (await post(second.url, alert('a'))).status]).toEqual([
      202, 202,
    ]);
    app.clock.advance(HOUR);
    expect((await send(alert('a'))).status).toBe(401);
    expect((await view()).previousTokenUntil).toBeNull();

    const third = await rotateToken(admin, source.id, {});
    await revokePreviousToken(admin, source.id);
    expect((await post(second.url, alert('a'))).status).toBe(401);
    expect((await post(`${third.url}/`, alert('a'))).status).toBe(202);
  });

  test('opens nothing while it is off, and such a request can be replayed', async () => {
    const { admin, source, send, change, incidents } = await addSource({ enabled: false });
    const { status, json } = await send(alert('a'));
    expect([status, json.outcome, await incidents()]).toEqual([202, 'ignored', []]);
    await expect(replayRequest(admin, source.id, json.requestId)).rejects.toThrow('switched off');
    await change({ enabled: true });
    await replayRequest(admin, source.id, json.requestId);
    expect(await incidents()).toHaveLength(1);
  });

  test('once deleted, leaves its incidents open, with a note, for people to resolve', async () => {
    const { app, admin, source, send } = await addSource();
    await send(alert('a'));
    await sources.delete(admin, source.id);
    const incident = await getIncident(admin, '1');
    expect(incident).toMatchObject({ status: 'open', sourceName: null });
    expect(incident.timeline.at(-1)?.summary).toContain('Deleted the source “Monitoring”');
    expect((await (await apiAs(admin))('POST', '/incidents/1/resolve')).json.status).toBe('resolved');
    expect((await send(alert('b'))).status).toBe(401);
    expect(await app.runtime.db.sourceRequest.count({ where: { sourceId: source.id } })).toBe(0);
  });
});

describe('a body', () => {
  test('gives the same event in every encoding and form', async () => {
    const { source, send, events } = await addSource();
    const title = 'Café “€5” + 100% & more';
    const text = JSON.stringify({ title });
    const legacy = Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');
    const multipart = (value: string | Blob) => {
      const form = new FormData();
      form.set('data', value);
      return form;
    };
    const ways: [unknown, object?, string?][] = [
      [text, FORM],
      [text, {}, 'PUT'],
      [`\uFEFF${text}\r\n`],
      [JSON.stringify(text)],
      [Buffer.from(`\uFEFF${text}`, 'utf16le')],
      [Buffer.from(text, 'utf16le').swap16()],
      [legacy],
      [gzipSync(text), { 'content-encoding': 'GZIP' }],
      [gzipSync(text)],
      [text, { 'content-encoding': 'gzip' }],
      [deflateSync(text), { 'content-encoding': 'deflate' }],
      [deflateRawSync(text), { 'content-encoding': 'deflate' }],
      [brotliCompressSync(gzipSync(text)), { 'content-encoding': 'gzip, br' }],
      [new URLSearchParams({ payload: text }).toString(), FORM],
      [`payload=${text}`, FORM],
      [`payload=${legacy.toString('hex').replace(/../g, '%$&')}`],
      [new URLSearchParams({ title }).toString(), FORM],
      [multipart(text)],
      [multipart(new Blob([legacy]))],
    ];
    for (const [index, way] of ways.entries())
      expect((await send(...way)).json.outcome, `way ${index}`).toBe('accepted');
    await post(`${source.url}?${new URLSearchParams({ title })}`, undefined, {}, 'GET');
    expect((await events()).map((event) => event.title)).toEqual(times(ways.length + 1, () => title));
  });

  test('may be Uptime Kuma’s query, or a template’s JSON with line breaks in its strings', async () => {
    const { source, send, events } = await addSource();
    const query = new URLSearchParams({
      msg: 'Down',
      monitor: '{"id":7,"name":"Shop"}',
      heartbeat: '{"status":0}',
    });
    await post(`${source.url}?${query}`, undefined, {}, 'GET');
    await send('{"title": "Backup", "body": "one\ntwo"}');
    expect(await events()).toMatchObject([
      { title: expect.stringContaining('Shop'), status: 'firing' },
      { body: 'one\ntwo' },
    ]);
  });

  test('past a limit is refused with the cause, by the API too', async () => {
    const { admin, send, requests } = await addSource();
    const api = await apiAs(admin);
    const gzip = { 'content-encoding': 'gzip' };
    const cases = [
      [gzipSync(Buffer.alloc(6 * 1024 * 1024, ' ')), gzip, 413, 'once it is decompressed'],
      [gzipSync('{"title":"Cut short"}').subarray(0, 20), gzip, 400, 'not valid gzip'],
      ['{}', { 'content-encoding': 'zstd' }, 400, 'Use gzip, deflate or br'],
      ['['.repeat(100_000), {}, 400, 'nested more than 100'],
    ] as const;
    for (const [body, headers, status, cause] of cases) {
      const refusal = { status, json: { detail: expect.stringContaining(cause) } };
      expect(await send(body, headers)).toMatchObject(refusal);
      expect(await api('POST', '/events', body, headers)).toMatchObject(refusal);
    }
    expect((await requests()).map(({ outcome }) => outcome)).toEqual(times(4, () => 'refused'));
    expect(
      (await api('POST', '/events', gzipSync(JSON.stringify({ title: `"${'['.repeat(200)}` })), gzip)).status,
    ).toBe(202);
  });

  test('with over 1,000 alerts loses none, and its retry adds none', async () => {
    const { app, source, send, incidents, requests } = await addSource();
    const body = times(1100, (index) => ({ ...alert(`k${index}`), groupKey: 'storm' }));
    expect((await send(body, { 'idempotency-key': 'one' })).json.events).toHaveLength(1100);
    await send(body, { 'idempotency-key': 'one' });
    expect(await incidents()).toMatchObject([{ firingCount: 1100 }]);
    expect(await app.runtime.db.event.count({ where: { source: source.id } })).toBe(1100);
    expect(await requests()).toMatchObject([
      { outcome: 'repeated' },
      { outcome: 'accepted', eventCount: 1100 },
    ]);
  });

  test('that swaps one alert of a group for another keeps the incident open', async () => {
    const { send, incidents } = await addSource();
    const inGroup = (key: string, status?: string) => ({ ...alert(key, status), groupKey: 'g' });
    await send(inGroup('a'));
    await send([inGroup('a', 'resolved'), inGroup('b')]);
    expect(await incidents()).toMatchObject([{ status: 'open', alertCount: 2, firingCount: 1 }]);
  });

  test('is a retry only if both its delivery id and its text are the same', async () => {
    const { send, events } = await addSource();
    await Promise.all(
      ['One', 'One', 'One', 'Two'].map((title) => send({ title }, { 'x-webhook-id': 'same' })),
    );
    expect((await events()).map(({ title }) => title).sort()).toEqual(['One', 'Two']);
  });

  test('that means nothing gets a 2xx, and Slack’s clients their “ok”', async () => {
    const { send, incidents } = await addSource();
    const replies = [
      await send(''),
      await send(undefined, {}, 'GET'),
      await send({ zen: 'Be brief', hook_id: 1 }, { 'x-github-event': 'ping' }),
    ];
    for (const reply of replies) expect(reply).toMatchObject({ status: 202, json: { outcome: 'ignored' } });
    expect((await send(alert('unknown', 'resolved'))).json.events).toMatchObject([{ outcome: 'unmatched' }]);
    expect(await send({ text: 'Deployed' })).toMatchObject({ status: 200, text: 'ok' });
    expect(await incidents()).toEqual([]);
  });

  test('gets 503 unless it, or its events, were committed', async () => {
    const { app, send } = await addSource();
    const { sql } = app.runtime;
    const [query, down] = [sql.query.bind(sql), new Error('Connection terminated')];
    onTestFinished(() => void vi.restoreAllMocks());
    vi.spyOn(sql, 'query').mockImplementation((text, values) =>
      text.includes('source_requests') ? Promise.reject(down) : query(text, values),
    );
    expect(await send(alert('a'))).toMatchObject({ status: 202, json: { requestId: null } });
    expect((await send('Not JSON')).status).toBe(503);
    vi.spyOn(sql, 'transaction').mockRejectedValue(down);
    const { status, headers } = await send(alert('b'));
    expect([status, headers.get('retry-after')]).toEqual([503, '2']);
  });
});

test('a signature is checked over the bytes as sent, and survives an edit', async () => {
  const secret = 'a signing secret';
  const { admin, source, send, change, view } = await addSource({ kind: 'github', verification: { secret } });
  await change({ name: 'Renamed', verification: source.verification });
  const signed = (bytes: string | Uint8Array) => ({
    'x-github-event': 'ping',
    'x-hub-signature-256': `sha256=${createHmac('sha256', secret).update(bytes).digest('hex')}`,
  });
  const text = '{ "zen": "Café \\u00e9" }';
  const [form, zipped] = [`payload=${encodeURIComponent(text)}`, gzipSync(text)];
  for (const [sent, signedOver] of [
    [text, text],
    [form, form],
    [zipped, zipped],
    [zipped, text],
  ])
    expect((await send(sent, signed(signedOver))).status).toBe(202);

  expect((await send(JSON.parse(text), signed(text))).status).toBe(401);
  expect((await send('Not JSON')).status).toBe(401);
  const { health, lastRequest, unreadableCount } = await view();
  expect([health, lastRequest?.outcome, unreadableCount]).toEqual(['attention', 'refused', 0]);
  await expect(replayRequest(admin, source.id, lastRequest!.id)).rejects.toThrow('can be replayed');
});

test('a run that finishes late changes nothing, and a pass that mends nothing is a notice', async () => {
  const { app, admin, source, send } = await addSource();
  const row = await sources.find(admin, source.id);
  const settle = (event: object) => settleRuns(app.runtime, row, [{ dedupKey: 'build', ...event } as any]);
  const pass = { status: 'resolved', otherwiseNotice: true };
  expect(await settle({ ...pass, order: 8 })).toEqual([{ dedupKey: 'build', status: null }]);
  expect(await settle({ status: 'firing', order: 7 })).toEqual([]);
  await send(alert('build'));
  expect(await settle({ ...pass, order: 8 })).toEqual([{ dedupKey: 'build', status: 'resolved' }]);
});

describe('the request log', () => {
  const mapping = { title: '{{ check }} is {{ state }}', status: '{{ state }}', dedupKey: '{{ id }}' };

  test('keeps what cannot be read, and replays it once and in order', async () => {
    const { admin, source, send, change, view, incidents, events } = await addSource();
    const check = (id: string, state: string) =>
      `{"check":"Disk","state":"${state}","id":900719925474099${id}}`;
    const first = await send(check('31', 'down'));
    expect(first).toMatchObject({
      status: 202,
      json: { outcome: 'unreadable', reason: expect.stringContaining('no format') },
    });
    for (const body of [check('32', 'down'), check('31', 'up'), '{"broken']) await send(body);
    expect(await view()).toMatchObject({ health: 'attention', unreadableCount: 4 });

    const trial = await previewRequest(admin, source.id, first.json.requestId, { kind: 'custom', mapping });
    expect(trial.events).toMatchObject([{ title: 'Disk is down', dedupKey: '90071992547409931' }]);
    expect(await replayUnreadable(admin, source.id)).toEqual({ replayed: 0, unreadable: 4 });

    await change({ kind: 'custom', mapping });
    await Promise.all([replayUnreadable(admin, source.id), replayUnreadable(admin, source.id)]);
    expect((await incidents()).map(({ status }) => status)).toEqual(['resolved', 'open']);
    expect(await events()).toHaveLength(3);
    expect(await discardUnreadable(admin, source.id)).toEqual({ discarded: 1 });
    expect((await view()).health).toBe('healthy');
  });

  test('keeps a body that was read in part, and replays only the rest', async () => {
    const { admin, source, send, change, events } = await addSource({ kind: 'custom', mapping });
    const body = ['down', 'wobbly'].map((state, id) => ({ check: 'Disk', state, id }));
    const { json } = await send(body, { 'x-webhook-id': 'one' });
    expect(json).toMatchObject({ outcome: 'unreadable', events: [{ outcome: 'opened' }] });
    const replay = () => replayRequest(admin, source.id, json.requestId);
    expect(await replay()).toMatchObject({ outcome: 'unreadable', eventCount: 1 });
    await change({ mapping: { ...mapping, statusValues: [{ from: 'wobbly', to: 'firing' }] } });
    expect(await replay()).toMatchObject({ outcome: 'accepted', eventCount: 2, reason: null });
    expect((await events()).map(({ title }) => title)).toEqual(['Disk is down', 'Disk is wobbly']);
  });

  test('holds no credential, and shows an SNS link to admins alone, without fetching it', async () => {
    const { app, admin, source, send, request } = await addSource();
    const http = vi.spyOn(app.runtime.network, 'http').mockRejectedValue(new Error('Nothing may be fetched'));
    onTestFinished(() => http.mockRestore());
    const link = 'https://sns.eu-west-1.amazonaws.com/?Action=ConfirmSubscription&Token=hush1';
    const { json } = await send(
      {
        Type: 'SubscriptionConfirmation',
        TopicArn: 'arn:aws:sns:eu-west-1:123456789012:alarms',
        Token: 'hush1',
        SubscribeURL: link,
      },
      { authorization: 'Bearer hush2', 'x-original-uri': source.url, 'user-agent': 'Sender/1' },
    );
    expect(await request(json.requestId)).toMatchObject({
      outcome: 'unconfirmed',
      confirmationUrl: link,
      headers: { 'user-agent': 'Sender/1' },
    });
    const stored = await app.runtime.db.sourceRequest.findMany({ where: { sourceId: source.id } });
    expect(JSON.stringify([stored, json])).not.toMatch(new RegExp(`hush\\d|${source.token}`));
    expect(http).not.toHaveBeenCalled();
    await expect(
      getRequest(app.as('responder', admin.actor.workspaceId), source.id, json.requestId),
    ).rejects.toThrow('admin role');
    await expect(getRequest(app.admin, source.id, json.requestId)).rejects.toThrow('no such source');
  });

  test('stays bounded in a storm, which pushes out nothing that waits for a replay', async () => {
    const { app, source, send, requests } = await addSource({ verification: { secret: 'shared secret' } });
    const known = { 'x-tocsin-secret': 'shared secret' };
    await send('Not JSON', known);
    await Promise.all(times(150, (index) => send({ title: `Notice ${index}` }, known)));
    await Promise.all(times(40, () => send({ title: 'x'.repeat(20_000) })));
    await send({ title: 'The last' }, known);
    const counts = await Promise.all(
      ['accepted', 'refused', 'unreadable'].map(async (outcome) => (await requests({ outcome })).length),
    );
    expect(counts).toEqual([100, 25, 1]);
    const [last, refused] = await requests();
    expect(last.events[0].title).toBe('The last');
    const kept = await app.runtime.db.sourceRequest.findFirstOrThrow({
      where: { id: refused.id, sourceId: source.id },
    });
    expect([kept.body.length, kept.isWhole]).toEqual([16_384, false]);

    app.clock.advance(31 * DAY);
    await forgetOldSourceRequests(app.runtime);
    expect(await requests()).toEqual([]);
  });
});
