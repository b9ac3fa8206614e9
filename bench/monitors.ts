import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { nextSlot } from '@/lib/monitors/timing';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import { startPostgres } from '@/tests/faults/rig/servers';
import { runTocsin } from '@/tests/support/instance-process';
import { type Figure, median, percentile, rounded, type Scenario } from './figures';
import { type Sink, startSink } from './http';
import { startTocsin, type Tocsin } from './tocsin';

const MONITORS = 1000;
const INTERVAL_SECONDS = 60;
const INTERVAL_MS = INTERVAL_SECONDS * SECOND;
const WATCH_MS = 2 * MINUTE;
/** For the first checks, which run at once, and then for the last ones that were due. */
const MARGIN_MS = 10 * SECOND;

interface Watched {
  id: string;
  /** When each of its requests reached the target. */
  arrivals: number[];
}

/** Each check posts its monitor's number, so the target's own clock says when it ran. */
async function addMonitors(tocsin: Tocsin, target: Sink): Promise<Watched[]> {
  const monitors: Watched[] = Array.from({ length: MONITORS }, () => ({ id: '', arrivals: [] }));
  target.onBody = (body) => monitors[Number(body)]?.arrivals.push(Date.now());
  for (const [index, monitor] of monitors.entries()) {
    const config = { url: target.url, method: 'POST', body: String(index) };
    const input = { name: `Site ${index}`, kind: 'http', intervalSeconds: INTERVAL_SECONDS, config };
    monitor.id = (JSON.parse(await tocsin.api('POST', '/monitors', input)) as { id: string }).id;
  }
  return monitors;
}

function judge(monitors: Watched[], start: number, end: number): Figure[] {
  const turns = monitors.flatMap(({ id, arrivals }) => {
    const first = nextSlot({ id, intervalSeconds: INTERVAL_SECONDS }, new Date(start)).getTime();
    return Array.from({ length: WATCH_MS / INTERVAL_MS }, (_, turn) => first + turn * INTERVAL_MS).map(
      (due) => arrivals.filter((at) => at >= due && at < due + INTERVAL_MS).map((at) => at - due),
    );
  });
  const late = turns.flatMap((checks) => checks[0] ?? []);
  const perSecond = new Map<number, number>();
  for (const at of monitors.flatMap(({ arrivals }) => arrivals).filter((at) => at >= start && at < end))
    perSecond.set(Math.floor(at / SECOND), (perSecond.get(Math.floor(at / SECOND)) ?? 0) + 1);
  const detail = `median ${rounded(median(late))} ms, latest ${rounded(Math.max(...late))} ms, of ${late.length}`;
  const count = (name: string, holds: (checks: number[]) => boolean): Figure => ({
    name,
    value: turns.filter(holds).length,
    unit: '',
    atMost: 0,
  });
  return [
    { name: 'From due to the target, p99', value: percentile(late, 0.99), unit: 'ms', detail, atMost: 2000 },
    count('Checks that ran twice', (checks) => checks.length > 1),
    count('Checks that were missed', (checks) => checks.length === 0),
    {
      name: 'Most checks in one second',
      value: Math.max(...perSecond.values()),
      unit: '',
      atMost: MONITORS / 10,
    },
  ];
}

/** A thousand HTTP monitors at 60 s, shared by two workers. */
export const manyMonitors: Scenario = async () => {
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'tocsin-bench-'));
  const stops: (() => unknown)[] = [() => fs.rm(folder, { recursive: true, force: true, maxRetries: 5 })];
  try {
    const [postgres, target] = [await startPostgres(folder), await startSink()];
    stops.push(postgres.stop, target.close);
    const env = { DATABASE_URL: postgres.url, TOCSIN_SECRET_KEY: randomBytes(32).toString('hex') };
    const tocsin = await startTocsin({ env });
    stops.push(tocsin.stop);
    const second = runTocsin(['worker'], { ...env, TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32' });
    stops.push(() => second.stop());
    await second.until('running', () => second.log().includes('worker is running'));

    const monitors = await addMonitors(tocsin, target);
    const start = Date.now() + MARGIN_MS;
    await sleep(WATCH_MS + 2 * MARGIN_MS);
    return judge(monitors, start, start + WATCH_MS);
  } finally {
    for (const stop of stops.toReversed()) await stop();
  }
};
