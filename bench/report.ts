import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '@/bin/package-paths';
import type { RunDetail } from '@/lib/workflows/schema';
import type { Environment } from '@/tests/support/instance-process';
import { startMailServer } from '@/tests/support/mail-server';
import { type Figure, rounded, type Scenario } from './figures';
import { memoryOf } from './memory';
import { startTocsin, type Tocsin } from './tocsin';

const SIZES = [25_000, 100_000, 400_000];

interface Gauge {
  name: string;
  env: Environment;
  /** The worker's highest megabytes since it was last asked. */
  read(tocsin: Tocsin): number;
}

const WHOLE_PROCESS: Gauge = { name: 'Process', env: {}, read: (tocsin) => memoryOf(tocsin).worker };

/** The process also counts garbage that V8 has not yet bothered to collect. This does not. */
function heldMemory(file: string): Gauge {
  const probe = pathToFileURL(path.join(PACKAGE_ROOT, 'bench', 'held-memory.js'));
  let seen = 0;
  fs.writeFileSync(file, '');
  return {
    name: 'Held',
    env: { NODE_OPTIONS: `--expose-gc --import ${probe.href}`, HELD_MEMORY_FILE: file },
    read() {
      const fresh = fs.readFileSync(file, 'utf8').split('\n').slice(seen, -1);
      seen += fresh.length;
      return Math.max(0, ...fresh.map(Number)) / 1e6;
    },
  };
}

function queryOf(rows: number): string {
  return `SELECT n AS id, 'Клиент ' || n % 1000 AS customer, (n * 0.37)::numeric(12, 2) AS total,
    date '2027-01-01' + n % 365 AS day, left(md5(n::text), 12) AS reference FROM generate_series(1, ${rows}) n`;
}

/** A figure for each size, then one for emailing them all. */
async function measure(format: string, gauge: Gauge): Promise<Figure[]> {
  const [tocsin, smtp] = [await startTocsin({ env: gauge.env }), await startMailServer()];
  const call = async (method: string, route: string, body?: object): Promise<RunDetail> =>
    JSON.parse(await tocsin.api(method, route, body)) as RunDetail;
  async function peakUntil(name: string, isDone: () => Promise<boolean> | boolean): Promise<Figure> {
    let value = 0;
    for (; !(await isDone()); await sleep(50)) value = Math.max(value, gauge.read(tocsin));
    return { name: `${gauge.name}, ${format}, ${name}`, value, unit: 'MB' };
  }
  try {
    const source = await call('POST', '/data-sources', { name: 'Scratch', kind: 'scratch' });
    // Switched off, it holds its messages, so writing and sending are measured apart.
    const mail = { ...smtp.account, from: 'tocsin@example.com', to: 'finance@example.com' };
    const channel = await call('POST', '/channels', {
      name: 'Mail',
      kind: 'email',
      config: mail,
      enabled: false,
    });
    const figures: Figure[] = [];
    for (const rows of SIZES) {
      const config = {
        dataSourceId: source.id,
        sql: queryOf(rows),
        format,
        title: 'Orders',
        channelIds: [channel.id],
      };
      const workflow = await call('POST', '/workflows', {
        name: `${rows}`,
        steps: [{ id: 'report', type: 'report', config }],
      });
      let run = await call('POST', `/workflows/${workflow.id}/runs`, {});
      const hasEnded = async (): Promise<boolean> =>
        (run = await call('GET', `/runs/${run.id}`)).status !== 'running';
      const figure = await peakUntil(`${rows.toLocaleString('en')} rows`, hasEnded);
      if (run.error) throw new Error(run.error);
      const detail = `${rounded((run.steps[0]?.durationMs ?? NaN) / 1000)} s, file ${rounded((run.files[0]?.bytes ?? NaN) / 1e6)} MB`;
      figures.push({ ...figure, detail });
    }
    await call('PATCH', `/channels/${channel.id}`, { enabled: true });
    return [...figures, await peakUntil('emailing all three', () => smtp.received.length === SIZES.length)];
  } finally {
    await tocsin.stop();
    await smtp.close();
  }
}

/** Whether a worker's memory depends on a report's rows. */
export const report: Scenario = async () => {
  const [figures, file] = [[] as Figure[], path.join(os.tmpdir(), `tocsin-held-${process.pid}`)];
  for (const format of ['csv', 'xlsx']) {
    const held = await measure(format, heldMemory(file)).finally(() => fs.rmSync(file));
    const value = (held[2]?.value ?? NaN) - (held[1]?.value ?? NaN);
    const growth = { name: 'Held more for four times the rows', value, unit: 'MB', atMost: 10 };
    figures.push(...held, growth, ...(await measure(format, WHOLE_PROCESS)));
  }
  return figures;
};
