import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startReceiver } from '../support/receiver';
import { type Installation, startInstallation } from './rig/installation';
import { followLiveUpdates } from './rig/live-updates';
import { eventually } from './rig/run';

/** Posts an alert to every intake route. Answers with each one's status, and its `Retry-After` if it has one. */
async function knock({ post }: Installation, token: string, title: string) {
  const requests = {
    events: post('/api/v1/events', { title, status: 'firing' }),
    source: post(`/api/intake/${token}`, { title, status: 'firing' }),
    pagerDuty: post('/v2/enqueue', {
      routing_key: token,
      event_action: 'trigger',
      payload: { summary: title, source: 'test', severity: 'critical' },
    }),
    opsgenie: post('/v2/alerts', { message: title }, { headers: { authorization: `GenieKey ${token}` } }),
    prometheus: post('/api/v2/alerts', [{ labels: { alertname: title } }], { key: token }),
  };
  const answers = Object.entries(requests).map(async ([route, request]) => {
    const { status, headers, body } = await request;
    await body?.cancel();
    return [route, headers.has('retry-after') ? `${status}, try again` : String(status)];
  });
  return Object.fromEntries(await Promise.all(answers)) as Record<keyof typeof requests, string>;
}

const TAKEN = { events: '202', source: '202', pagerDuty: '202', opsgenie: '202', prometheus: '200' };
const REFUSED = Object.fromEntries(Object.keys(TAKEN).map((route) => [route, '503, try again']));

test('intake answers 503 while the database is dead or silent, and all recovers without a restart', async () => {
  // One of each, so that no other process can cover for one that hangs.
  const tocsin = await startInstallation({ webs: 1, workers: 1, queue: 'PostgreSQL' });
  const { postgres, proxy, create, post, apiKey } = tocsin;
  const receiver = await startReceiver();
  await create('channels', { name: 'Hook', kind: 'webhook', config: { url: receiver.url } });
  const { token } = await create('sources', { name: 'Anything', kind: 'auto' });
  const heardOf = (title: string) => receiver.taken().filter((line) => line.endsWith(title)).length;

  async function expectRefusals() {
    const health = fetch(`${tocsin.webs[0]!.url}/api/health`);
    expect(await knock(tocsin, token, 'Refused')).toEqual(REFUSED);
    expect((await health).status).toBe(503);
  }

  expect(await knock(tocsin, token, 'At first')).toEqual(TAKEN);
  await eventually('every route’s alert is delivered', () => heardOf('At first') >= 5);

  await postgres.kill();
  await expectRefusals();
  await postgres.start();
  expect(await knock(tocsin, token, 'After the crash')).toEqual(TAKEN);
  await eventually('the worker sends again', () => heardOf('After the crash') >= 5);

  const live = followLiveUpdates(tocsin.webs[0]!, apiKey);
  await eventually('the web process listens', () => live.heardOf('*'));
  await proxy.blackOut(expectRefusals);
  live.forget();
  await eventually('intake and live updates work again', async () => {
    await post('/api/v1/events', { title: 'Back' }).then((response) => response.arrayBuffer());
    await sleep(300);
    return live.heardOf('events');
  });
  await eventually('the worker sends again', () => heardOf('Back') > 0);
  live.stop();

  expect(heardOf('Refused')).toBe(0);
  expect(await tocsin.shutDown()).toEqual([]);
});
