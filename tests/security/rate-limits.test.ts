import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { authenticate } from '@/app/api/authenticate';
import { GET as getFeed } from '@/app/api/feeds/[token]/on-call.ics/route';
import { POST as postIntake } from '@/app/api/intake/[token]/route';
import { POST as postEnqueue } from '@/app/v2/enqueue/route';
import { createApiKey } from '@/lib/access/api-keys';
import { later, MINUTE } from '@/lib/platform/clock';
import { spend } from '@/lib/platform/limits/allowance';
import { CLIENT_HEADER } from '@/lib/platform/limits/client-address';
import { forgetOldCounters, giveBack, resetCounter, throttle } from '@/lib/platform/limits/counters';
import { limitCaller } from '@/lib/platform/limits/request-limits';
import type { Runtime } from '@/lib/platform/runtime';
import { sources } from '@/lib/sources/sources';
import { apiAs, callApi } from '../support/api';
import { createTestApp, type TestApp } from '../support/test-app';

let app: TestApp;
let second: Runtime;
beforeAll(async () => {
  app = await createTestApp({ keep: true, env: { TOCSIN_RATE_LIMIT: '5' } });
  second = (await app.addProcess()).runtime;
});
afterAll(() => app.close());
beforeEach(() => app.clock.advance(2 * MINUTE));

const times = <Result>(count: number, call: (index: number) => Promise<Result>) =>
  Promise.all(Array.from({ length: count }, (_, index) => call(index)));
const statusesOf = (answers: { status: number }[]) => answers.map(({ status }) => status).sort();
const from = (address: string) => ({ [CLIENT_HEADER]: address });

test('a throttle is exact across processes, however many attempts come at once', async () => {
  const rate = { name: 'attempts', limit: 7, windowMs: MINUTE };
  const attempt = (index = 0) =>
    throttle(index % 2 ? second : app.runtime, rate, 'someone', 'Too many.').then(
      () => 'passed',
      (error) => error.message,
    );
  expect((await times(30, attempt)).filter((result) => result === 'passed')).toHaveLength(7);

  app.clock.advance(20_000);
  await giveBack(second, rate, 'someone');
  expect([await attempt(), await attempt()]).toEqual(['passed', 'Too many. Try again in 40 s.']);
  await resetCounter(second, rate, 'someone');
  expect(await attempt()).toBe('passed');

  app.clock.advance(MINUTE);
  await forgetOldCounters(second);
  expect(await second.db.rateCounter.count()).toBe(0);
});

test('two busy processes share one limit, at one query for each block', async () => {
  const rate = { name: 'busy', limit: 6000, windowMs: MINUTE };
  const spies = [app.runtime, second].map(({ sql }) => vi.spyOn(sql, 'query'));
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  const passed = async () =>
    (await times(9000, (index) => spend(index % 3 ? app.runtime : second, rate, 'key'))).filter(
      (until) => !until,
    );

  const count = (await passed()).length;
  expect(count).toBeLessThanOrEqual(6000);
  expect(count).toBeGreaterThan(6000 - 120);
  expect(spies.flatMap((spy) => spy.mock.calls).length).toBeLessThanOrEqual(52);

  app.clock.advance(MINUTE);
  expect((await passed()).length).toBeGreaterThan(6000 - 120);
});

test('a key over its limit gets 429 until its minute ends, and other keys are not touched', async () => {
  const [busy, quiet] = [await apiAs(app.admin), await apiAs(app.admin)];
  expect(statusesOf(await times(7, () => busy('GET', '/incidents')))).toEqual([
    200, 200, 200, 200, 200, 429, 429,
  ]);

  app.clock.advance(45_000);
  const refused = await busy('GET', '/incidents');
  expect(refused.headers.get('retry-after')).toBe('15');
  expect(refused.json.detail).toBe(
    'This API key is over its limit of 5 requests a minute. Try again in 15 s.',
  );
  expect((await quiet('GET', '/incidents')).status).toBe(200);

  app.clock.advance(15_000);
  expect((await busy('GET', '/incidents')).status).toBe(200);
});

test('intake over the limit gets 503, and the workspace is told once', async () => {
  const channel = await app.addChannel('webhook', { filter: { types: ['intake.*'] } });
  const api = await apiAs(app.admin, 'responder');
  const answers = await times(9, () => api('POST', '/events', { title: 'Storm' }));
  expect(statusesOf(answers)).toEqual([202, 202, 202, 202, 202, 503, 503, 503, 503]);
  expect(answers.find(({ status }) => status === 503)?.headers.get('retry-after')).toBe('60');

  await app.settle();
  expect(channel.hits.map(({ json }) => json.data.title)).toEqual([
    'Events from the API key “responder key” are being refused',
  ]);
});

test('intake is known as such with a slash at its end, which the web process accepts', async () => {
  const { key } = await createApiKey(app.admin, { name: 'Slash', role: 'responder' });
  const init = { method: 'POST', headers: { 'x-api-key': key } };
  const codes = await times(6, () =>
    authenticate(app.runtime, new Request('http://127.0.0.1/api/v1/events/', init)).then(
      () => [],
      ({ code }) => code,
    ),
  );
  expect(codes.flat()).toEqual(['unavailable']);
});

test('the workspace is told once when events come with a key that has expired', async () => {
  const channel = await app.addChannel('webhook', { filter: { types: ['intake.key-expired'] } });
  const expiresAt = later(app.clock.now(), MINUTE).toISOString();
  const { key } = await createApiKey(app.admin, { name: 'Trial', role: 'responder', expiresAt });
  app.clock.advance(MINUTE);
  const answers = await times(3, () => callApi('POST', '/events', { title: 'Down' }, { 'x-api-key': key }));
  expect(statusesOf(answers)).toEqual([401, 401, 401]);
  await app.settle();
  expect(channel.hits.map(({ json }) => json.data.title)).toEqual([
    'Events from the API key “Trial” are being refused',
  ]);
});

test('a source has one limit for all its protocols, and an unknown token has none to use up', async () => {
  const { token } = await sources.create(app.admin, { name: 'Monitor', kind: 'auto' });
  const post = (route: (request: Request) => Promise<Response>, path: string, body: object) =>
    route(
      new Request(`http://127.0.0.1${path}`, {
        method: 'POST',
        body: JSON.stringify(body),
        headers: from('203.0.113.9'),
      }),
    );
  const toAddress = (given = token) => post(postIntake, `/api/intake/${given}`, { title: 'Storm' });
  const asPagerDuty = (given = token) =>
    post(postEnqueue, '/v2/enqueue', { routing_key: given, event_action: 'resolve', dedup_key: 'a' });

  const guesses = await times(101, (index) => (index % 2 ? toAddress : asPagerDuty)('a'.repeat(32)));
  expect(statusesOf(guesses).filter((status) => status === 429)).toHaveLength(1);
  expect(statusesOf(await times(5, () => toAddress()))).toEqual([202, 202, 202, 202, 202]);
  for (const refused of [await toAddress(), await asPagerDuty()])
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '60']);
  const notices = await app.runtime.db.event.findMany({ where: { title: { contains: '“Monitor”' } } });
  expect(notices.map(({ type }) => type)).toEqual(['intake.limited']);
});

test('bad credentials are limited by address, and never block a good one from there', async () => {
  const guess = (address: string) =>
    callApi('GET', '/incidents', undefined, { 'x-api-key': 'a guess', ...from(address) });
  // One subscriber's addresses count as one.
  const guesses = await times(101, (index) => guess(`2001:db8::${index + 1}`));
  expect(statusesOf(guesses).slice(-2)).toEqual([401, 429]);

  const request = new Request('http://127.0.0.1/api/feeds/guess/on-call.ics', {
    headers: from('2001:db8::1'),
  });
  expect((await getFeed(request, { params: Promise.resolve({ token: 'guess' }) })).status).toBe(429);
  expect((await guess('2001:db8:0:1::1')).status).toBe(401);
  const api = await apiAs(app.admin);
  expect((await api('POST', '/events', { title: 'Real' }, from('2001:db8::1'))).status).toBe(202);
});

test('a limit of 0 counts nothing', async () => {
  const runtime = { ...app.runtime, settings: { ...app.runtime.settings, rateLimit: 0 } };
  await forgetOldCounters(runtime);
  const before = await runtime.db.rateCounter.count();
  await times(20, () => limitCaller(runtime, { id: 'key', noun: 'This key' }));
  expect(await runtime.db.rateCounter.count()).toBe(before);
});
