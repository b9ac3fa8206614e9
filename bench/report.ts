import { setTimeout as sleep } from 'node:timers/promises';
import type { RunDetail } from '@/lib/workflows/schema';
import { startMailServer } from '@/tests/support/mail-server';
import { type Figure, rounded, type Scenario } from './figures';
import { memoryOf } from './memory';
import { startTocsin, type Tocsin } from './tocsin';

const SIZES = [25_000, 100_000, 400_000];

function queryOf(rows: number): string {
  return `SELECT n AS id, 'Клиент ' || n % 1000 AS customer, (n * 0.37)::numeric(12, 2) AS total,
    date '2027-01-01' + n % 365 AS day, left(md5(n::text), 12) AS reference FROM generate_series(1, ${rows}) n`;
}

/** The worker's highest memory until `isDone`. */
async function peakUntil(tocsin: Tocsin, isDone: () => Promise<boolean> | boolean): Promise<number> {
  let peak = 0;
  while (!(await isDone())) {
    peak = Math.max(peak, memoryOf(tocsin).worker);
    await sleep(50);
  }
  return peak;
}

async function measure(format: string): Promise<Figure[]> {
  const [tocsin, smtp] = [await startTocsin(), await startMailServer()];
  const call = async (method: string, route: string, body?: object): Promise<RunDetail> =>
    JSON.parse(await tocsin.api(method, route, body)) as RunDetail;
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
      const value = await peakUntil(
        tocsin,
        async () => (run = await call('GET', `/runs/${run.id}`)).status !== 'running',
      );
      if (run.error) throw new Error(run.error);
      const detail = `${rounded((run.steps[0]?.durationMs ?? 0) / 1000)} s, file ${rounded((run.files[0]?.bytes ?? 0) / 1e6)} MB`;
      figures.push({
        name: `Worker’s peak, ${format}, ${rows.toLocaleString('en')} rows`,
        value,
        unit: 'MB',
        detail,
      });
    }
    const growth = (figures.at(-1)?.value ?? NaN) - (figures.at(-2)?.value ?? NaN);
    await call('PATCH', `/channels/${channel.id}`, { enabled: true });
    const sending = await peakUntil(tocsin, () => smtp.received.length === SIZES.length);
    return [
      ...figures,
      { name: 'Growth with four times the rows', value: growth, unit: 'MB', atMost: 30 },
      { name: 'Worker’s peak while emailing all three', value: sending, unit: 'MB' },
    ];
  } finally {
    await tocsin.stop();
    await smtp.close();
  }
}

/** Whether a report's memory depends on its rows. */
export const report: Scenario = async () => [...(await measure('csv')), ...(await measure('xlsx'))];
