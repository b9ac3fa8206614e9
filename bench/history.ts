import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { openEmbeddedPostgres } from '@/bin/postgres/embedded-postgres';
import { stopService } from '@/bin/service';
import { holdsWithin } from '@/bin/waiting';
import { DAY, HOUR } from '@/lib/platform/clock';
import { type Figure, median, percentile, rounded, type Scenario } from './figures';
import { CHANNELS, seedHistory } from './seed-history';
import { startTocsin, type Tocsin } from './tocsin';

const REPEATS = 40;

async function idsAt(tocsin: Tocsin, route: string): Promise<string[]> {
  return (JSON.parse(await tocsin.api('GET', route)) as { data: { id: string }[] }).data.map(({ id }) => id);
}

/** One incident that opens and resolves on every channel. Answers with one of the channels. */
async function makeRealIncident(tocsin: Tocsin): Promise<string> {
  let channelId = '';
  for (let count = 2; count <= CHANNELS; count += 1)
    channelId = await tocsin.addChannel(`Team ${count}`, tocsin.sink);
  for (const [done, status] of ['firing', 'resolved'].entries()) {
    await tocsin.api('POST', '/events', { title: 'The first', status, dedupKey: 'first' });
    const delivered = (): Promise<string[]> => idsAt(tocsin, '/deliveries?status=delivered');
    await holdsWithin(30_000, async () => (await delivered()).length === CHANNELS * (done + 1));
  }
  return channelId;
}

async function questions(tocsin: Tocsin, channelId: string): Promise<Record<string, string>> {
  const [oldIncident] = await idsAt(tocsin, '/incidents?cursor=500&limit=1');
  const [oldDelivery] = await idsAt(tocsin, `/deliveries?incidentId=${oldIncident}`);
  const ago = (milliseconds: number): string => new Date(Date.now() - milliseconds).toISOString();
  const searches = Object.entries({
    'a common word': 'disk',
    'one host': 'db-4242.example',
    'a word of weeks ago': 'mainframe',
    'no match': 'zeppelin',
  });
  const trace = createHash('md5').update('77').digest('hex');
  return {
    Overview: '/overview',
    'Overview, deliveries over 24 hours': '/overview/deliveries',
    'Overview, trends': '/overview/trends?timeZone=Europe/Berlin',
    Incidents: '/incidents',
    'Incidents, active': '/incidents?status=open,acknowledged',
    'Incidents, a rare severity': '/incidents?severity=info',
    'Incidents, one': `/incidents/${oldIncident}`,
    'Incidents, of one day': `/incidents?since=${ago(7 * DAY)}&until=${ago(6 * DAY)}`,
    'Incidents, acknowledged in the last week': `/incidents?since=${ago(7 * DAY)}&wasAcknowledged=true`,
    Alerts: '/alerts',
    'Alerts, firing': '/alerts?status=firing',
    'Alerts, a severity that none has': '/alerts?severity=info',
    'Alerts, one key': `/alerts?source=api&dedupKey=key-90000&since=${ago(7 * DAY)}`,
    Deliveries: '/deliveries',
    'Deliveries, the last page': `/deliveries?cursor=${oldDelivery}`,
    'Deliveries, failed on one channel': `/deliveries?status=failed&channelId=${channelId}`,
    'Deliveries, a state that none has': '/deliveries?status=retrying,held',
    'Deliveries, a rare severity': '/deliveries?severity=info',
    'Deliveries, the last half hour': `/deliveries?since=${ago(HOUR / 2)}`,
    'Deliveries, the last week': `/deliveries?since=${ago(7 * DAY)}`,
    'Deliveries, of one hour': `/deliveries?status=delivered,failed&since=${ago(23 * HOUR)}&until=${ago(22 * HOUR)}`,
    'Deliveries, failed in the last day': `/deliveries?failedSince=${ago(DAY)}`,
    'Deliveries, a cause that none has': `/deliveries?failedSince=${ago(7 * DAY)}&code=dns`,
    'Deliveries, billed': `/deliveries?billed=true&channelKind=sms&since=${ago(7 * DAY)}`,
    'Deliveries, a trace id': `/deliveries?q=${trace}`,
    Events: '/events',
    'Events, an outcome that none has': '/events?outcome=flapping',
    Channels: '/channels',
    'Search, a trace id': `/search?q=${trace}`,
    ...Object.fromEntries(searches.map(([what, text]) => [`Search, ${what}`, `/search?q=${text}`])),
    ...Object.fromEntries(
      ['Incidents', 'Alerts', 'Deliveries', 'Events'].flatMap((list) =>
        searches.map(([what, text]) => [`${list}, search for ${what}`, `/${list.toLowerCase()}?q=${text}`]),
      ),
    ),
  };
}

async function timeQuestion(tocsin: Tocsin, name: string, route: string): Promise<Figure> {
  const times: number[] = [];
  while (times.length < REPEATS) {
    const started = performance.now();
    await tocsin.api('GET', route);
    times.push(performance.now() - started);
  }
  const detail = `median ${rounded(median(times))} ms`;
  return { name, value: percentile(times, 0.95), unit: 'ms', detail, atMost: 200 };
}

async function measure(databaseUrl: string): Promise<Figure[]> {
  const env = { DATABASE_URL: databaseUrl, TOCSIN_SECRET_KEY: randomBytes(32).toString('hex') };
  const tocsin = await startTocsin({ env });
  try {
    const channelId = await makeRealIncident(tocsin);
    const { incidents, deliveries } = await seedHistory(databaseUrl);
    console.log(`  p95 with ${rounded(incidents)} incidents and ${rounded(deliveries)} deliveries`);
    const figures: Figure[] = [];
    for (const [name, route] of Object.entries(await questions(tocsin, channelId)))
      figures.push(await timeQuestion(tocsin, name, route));
    return figures;
  } finally {
    await tocsin.stop();
  }
}

/** On the embedded database with its usual settings, started here so that it can be filled directly. */
export const history: Scenario = async () => {
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'tocsin-bench-'));
  const postgres = await openEmbeddedPostgres(path.join(folder, 'database'));
  const server = await postgres.start();
  try {
    await server.ready;
    return await measure(postgres.url);
  } finally {
    await stopService(server);
    await fs.rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
};
