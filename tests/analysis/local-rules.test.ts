import { afterAll, beforeAll, expect, test } from 'vitest';
import { analyse } from '@/lib/analysis/analyse';
import { incidentSubject } from '@/lib/analysis/gather';
import { HOUR, MINUTE } from '@/lib/platform/clock';
import { apiAs } from '../support/api';
import { createTestApp, type TestApp } from '../support/test-app';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

async function workspace() {
  const admin = await app.otherWorkspace();
  const api = await apiAs(admin);
  const emit = async (event: object) => (await api('POST', '/events', event)).json.events[0].incidentId;
  const fire = (title: string, more = {}) => emit({ title, status: 'firing', dedupKey: title, ...more });
  const adviceOn = async (id: string) => (await api('GET', `/incidents/${id}/analysis`)).json;
  return { admin, api, emit, fire, adviceOn };
}

test('with nothing to go on it says so, and draws on no other workspace', async () => {
  await (await workspace()).fire('Disk full');
  const { fire, adviceOn } = await workspace();
  expect(await adviceOn(await fire('Disk full'))).toMatchObject({
    summary: expect.stringContaining('Nothing stands out'),
    recommendations: [],
  });
});

test('a service label of any length is no obstacle', async () => {
  const { fire, adviceOn } = await workspace();
  const id = await fire('Disk full', { labels: { service: 'x'.repeat(5000) } });
  expect((await adviceOn(id)).summary).toContain('Nothing stands out');
});

test('it quotes how the same alert, and a similar one, were resolved', async () => {
  const { api, fire, adviceOn } = await workspace();
  const past = {
    'Disk almost full on db-1': 'Deleted the old dumps.',
    'Disk almost full on db-2': 'Grew the volume.',
    'Checkout is slow': 'Restarted it.',
  };
  for (const [title, text] of Object.entries(past)) {
    const id = await fire(title);
    await api('POST', `/incidents/${id}/resolve`);
    await api('POST', `/incidents/${id}/notes`, { text });
    app.clock.advance(HOUR);
  }
  const { recommendations } = await adviceOn(await fire('Disk almost full on db-1'));
  expect(recommendations).toMatchObject([
    { title: 'See how this alert was handled in #1', detail: expect.stringContaining('old dumps') },
    { title: 'See how a similar incident was handled in #2', detail: expect.stringContaining('Grew') },
  ]);
});

test('it names the service’s deployment of just before, and no other', async () => {
  const { emit, fire, adviceOn } = await workspace();
  const deploy = (title: string, labels: object) => emit({ title, type: 'deploy.succeeded', labels });
  const labels = { service: 'shop', environment: 'production' };
  await deploy('Long ago', labels);
  app.clock.advance(2 * HOUR);
  await deploy('Shop 2.4', labels);
  app.clock.advance(MINUTE);
  await deploy('Another service', { ...labels, service: 'search' });
  await deploy('On staging', { ...labels, environment: 'staging' });
  app.clock.advance(4 * MINUTE);
  const id = await fire('Errors are up', { labels });
  app.clock.advance(MINUTE);
  await deploy('Afterwards', labels);
  expect((await adviceOn(id)).recommendations).toMatchObject([
    {
      title: 'Check the deployment “Shop 2.4”',
      detail: expect.stringMatching(/^It came 5 min\w* before this began\. If/),
    },
  ]);
});

test('it points to what fired together, what came first and what they share', async () => {
  const { fire, adviceOn } = await workspace();
  await fire('Yesterday’s', { labels: { rack: 'r7' } });
  app.clock.advance(HOUR);
  await fire('Switch is down', { labels: { rack: 'r7' } });
  app.clock.advance(MINUTE);
  const id = await fire('Web is unreachable', { labels: { rack: 'r7' } });
  await fire('Queue is long');
  expect((await adviceOn(id)).recommendations).toMatchObject([
    { basis: 'together', detail: expect.stringMatching(/^2 other incidents.*rack=r7.*#2 came first/) },
  ]);
});

test('it names full disks, missing processes and the top ones from gathered context', async () => {
  const { admin, fire } = await workspace();
  const disk = (path: string, usedPercent: number) => ({
    path,
    usedPercent,
    totalBytes: 9e10,
    freeBytes: 2 ** 31,
  });
  const host = {
    hostname: 'db-1',
    uptimeSeconds: 1,
    cpu: { usedPercent: 97, cores: 4 },
    memory: { usedPercent: 20, totalBytes: 10, availableBytes: 8 },
    disks: [disk('/', 40), disk('/var', 98)],
    processes: [{ name: 'cron', running: 0 }],
    topByCpu: [{ name: 'postgres', pid: 7, cpuPercent: 90, memoryPercent: 5 }],
  };
  const subject = await incidentSubject(admin, await fire('Slow'));
  const { recommendations } = await analyse(admin, { subject, gathered: { look: { host } } });
  expect(recommendations.map(({ title }) => title)).toEqual([
    'Start cron on db-1',
    'Free space on /var of db-1',
    'Look at postgres, which takes the most CPU on db-1',
  ]);
});
