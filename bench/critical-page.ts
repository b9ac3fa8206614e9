import { setTimeout as sleep } from 'node:timers/promises';
import { median, rounded, type Scenario } from './figures';
import { type Sink, startSink } from './http';
import { STORM, timeWork, WARM_UP } from './load';
import { startTocsin, type Tocsin } from './tocsin';

async function timePage(tocsin: Tocsin, pager: Sink, title: string): Promise<number> {
  const arrived = new Promise<void>((resolve) => {
    pager.onBody = (body) => tocsin.nameIn(body) === title && resolve();
  });
  const started = performance.now();
  await tocsin.api('POST', '/events', { title, status: 'firing', dedupKey: title, severity: 'critical' });
  await arrived;
  return performance.now() - started;
}

/** The storm goes to two channels, one of which never answers. Critical alerts go to a third as well. */
export const criticalPage: Scenario = async () => {
  const tocsin = await startTocsin();
  const [pager, stuck] = [await startSink(), await startSink({ hangs: true })];
  try {
    await timeWork(tocsin, WARM_UP);
    await tocsin.addChannel('Pager', pager, { minSeverity: 'critical' });
    await tocsin.addChannel('Stuck', stuck);
    const times: number[] = [];
    let storming = true;
    async function page(): Promise<void> {
      while (storming) {
        times.push(await timePage(tocsin, pager, `Checkout is down (${times.length})`));
        await sleep(100);
      }
    }
    const storm = timeWork(tocsin, { ...STORM, alerts: 30_000 }).finally(() => (storming = false));
    await Promise.all([storm, page()]);
    const detail = `median ${rounded(median(times))} ms, of ${times.length} pages`;
    return [
      {
        name: 'Critical page in a storm, slowest',
        value: Math.max(...times),
        unit: 'ms',
        detail,
        atMost: 1000,
      },
    ];
  } finally {
    pager.close();
    stuck.close();
    await tocsin.stop();
  }
};
