import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { mattermost } from '@/lib/channels/kinds/mattermost';
import { startReceiver } from '../support/receiver';
import { figuresOf, violationsIn } from './ledger/check';
import { closeLedger } from './ledger/read';
import { inflict, redisFaults } from './rig/faults';
import { type Installation, type Queue, startInstallation } from './rig/installation';
import { followLiveUpdates } from './rig/live-updates';
import { startLoad } from './rig/load';
import { eventually, IS_SHORT, report } from './rig/run';

const RATE_LIMIT = 150;

async function createKey({ create }: Installation, name: string): Promise<string> {
  return (await create('api-keys', { name, role: 'responder' })).key;
}

async function expectLiveUpdatesEverywhere({ webs, apiKey, post }: Installation) {
  const consoles = webs.map((web) => followLiveUpdates(web, apiKey));
  await eventually('every web process listens', () => consoles.every(({ heardOf }) => heardOf('*')));
  for (const web of webs) {
    for (const { forget } of consoles) forget();
    expect((await post('/api/v1/events', { title: 'Seen live' }, { web })).status).toBe(202);
    await eventually('every web process tells of it', () =>
      consoles.every(({ heardOf }) => heardOf('events')),
    );
  }
  for (const { stop } of consoles) stop();
}

/** A slow machine only makes messages later, so this bound holds on any. */
async function expectSharedPace({ webs, create, post }: Installation) {
  const { burst, intervalMs } = mattermost.pace!;
  const [chat, times] = [await startReceiver(), [] as number[]];
  chat.reply = () => (times.push(Date.now()), [200, 'ok']);
  const filter = { types: ['paced'] };
  await create('channels', { name: 'Paced', kind: 'mattermost', config: { url: chat.url }, filter });

  const [count, startedAt] = [burst + 14, Date.now()];
  for (let index = 0; index < count; index += 1)
    await post('/api/v1/events', { type: 'paced', title: `Paced ${index}` }, { web: webs[index % 2] });
  await eventually('the paced channel has everything', () => times.length >= count);
  expect(times.filter((time, index) => time < startedAt + (index + 1 - burst) * intervalMs)).toEqual([]);
  expect(times).toHaveLength(count);
}

async function expectSharedRateLimit(tocsin: Installation) {
  const key = await createKey(tocsin, 'Greedy');
  const startedAt = Date.now();
  const statuses: number[] = [];
  // Each web process gets fewer than the limit. An empty event counts against it, and is then refused.
  await Promise.all(
    tocsin.webs.map(async (web) => {
      for (let sent = 0; sent < RATE_LIMIT * 0.7; sent += 1) {
        const response = await tocsin.post('/api/v1/events', {}, { web, key });
        statuses.push((await response.arrayBuffer(), response.status));
      }
    }),
  );
  const admitted = statuses.filter((status) => status === 422).length;
  expect(statuses.filter((status) => status !== 422 && status !== 503)).toEqual([]);
  expect(admitted).toBeLessThanOrEqual(RATE_LIMIT * Math.ceil((Date.now() - startedAt) / 60_000));
  // A process takes its allowance in blocks, and may leave one unused.
  expect(admitted).toBeGreaterThanOrEqual(RATE_LIMIT * 0.96);
}

async function restartInTurn({ webs, workers }: Installation) {
  const rollOver = async (processes: typeof webs) => {
    for (const each of processes) {
      await each.stop();
      await each.start();
    }
  };
  await Promise.all([rollOver(webs), rollOver(workers)]);
}

test.for<Queue>(['PostgreSQL', 'Redis'])(
  'two web processes and three workers act as one, with the queue on %s',
  async (queue) => {
    const env = { TOCSIN_RATE_LIMIT: String(RATE_LIMIT) };
    const tocsin = await startInstallation({ webs: 2, workers: 3, queue, env });
    await expectLiveUpdatesEverywhere(tocsin);
    await Promise.all([expectSharedPace(tocsin), expectSharedRateLimit(tocsin)]);

    const keys = await Promise.all(Array.from({ length: 16 }, (_, n) => createKey(tocsin, `Sender ${n}`)));
    const load = await startLoad(tocsin, IS_SHORT ? 6 : 10, keys);
    await sleep(IS_SHORT ? 0 : 10_000);
    const faults = await inflict([redisFaults(tocsin), { 'rolling restart': () => restartInTurn(tocsin) }], {
      forMs: IS_SHORT ? 0 : 30_000,
      gapMs: IS_SHORT ? 500 : 5000,
    });

    const { ledger, mishaps } = await closeLedger(tocsin, load);
    const figures = figuresOf(ledger);
    report(`Several machines, with the queue on ${queue}`, { ...figures, answers: load.answers, ...faults });
    expect(violationsIn(ledger)).toEqual([]);
    expect(mishaps).toEqual([]);
    // No process died and no reply was lost, so there is no excuse for a repeat.
    expect(figures).toMatchObject({ repeats: 0, failed: 0 });
    expect(figures.steps).toBeGreaterThan(0);
  },
);
