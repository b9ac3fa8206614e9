import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { holdsWithin } from '@/bin/waiting';
import { alertmanagerServer } from '../peers/alertmanager-server';
import { startReceiver } from '../support/receiver';
import { startInstallation, temporaryFolder } from './rig/installation';
import { IS_SHORT, report } from './rig/run';

const NAMES = Array.from({ length: 100 }, (_, index) => `Alert${index}`);
const DOWN_FOR_MS = 3000;
const WATCHED_FOR_MS = 60_000;

interface Subject {
  send(names: string[]): Promise<Response>;
  /** SIGKILL to every process, and a start on the same data. */
  crash(): Promise<void>;
  nameIn(body: any): string;
}

async function startTocsin(url: string): Promise<Subject> {
  const { create, post, postgres, webs, workers } = await startInstallation({
    webs: 1,
    workers: 1,
    queue: 'PostgreSQL',
  });
  await create('channels', { name: 'Hook', kind: 'webhook', config: { url } });
  const parts = [postgres, ...webs, ...workers];
  return {
    send: (names) =>
      post(
        '/api/v1/events',
        names.map((title) => ({ title, status: 'firing' })),
      ),
    async crash() {
      await Promise.all(parts.map((part) => part.kill()));
      for (const part of parts) await part.start();
    },
    nameIn: (body) => body.data.title,
  };
}

async function startAlertmanager(url: string): Promise<Subject> {
  const server = await alertmanagerServer(temporaryFolder(), url, { group_interval: '5s' });
  onTestFinished(server.kill);
  await server.start();
  return {
    send: (names) =>
      fetch(server.alertsUrl, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(names.map((alertname) => ({ labels: { alertname } }))),
      }),
    async crash() {
      await server.kill();
      await server.start();
    },
    nameIn: (body) => body.commonLabels.alertname,
  };
}

/** Sends each alert once while the receiver is down. Answers with how many arrive once it is back. */
async function countDelivered(start: (url: string) => Promise<Subject>, killed: boolean) {
  const receiver = await startReceiver();
  const subject = await start(receiver.url);
  await receiver.down();
  expect((await subject.send(NAMES)).ok).toBe(true);
  await sleep(DOWN_FOR_MS);
  if (killed) await subject.crash();
  await receiver.up();

  // A new alert shows that the way to the receiver is open.
  expect((await subject.send(['Afterwards'])).ok).toBe(true);
  const arrived = () => new Set(receiver.hits.map(({ json }) => subject.nameIn(json)));
  await holdsWithin(WATCHED_FOR_MS, () => [...NAMES, 'Afterwards'].every((name) => arrived().has(name)));
  expect(arrived()).toContain('Afterwards');
  return NAMES.filter((name) => arrived().has(name)).length;
}

describe.skipIf(IS_SHORT)('100 alerts are accepted while the receiver is down', () => {
  test('Tocsin delivers them all, though it is killed with its database', async () => {
    const killed = await countDelivered(startTocsin, true);
    report('Tocsin, alerts delivered of 100', { killed });
    expect(killed).toBe(NAMES.length);
  });

  test('Alertmanager delivers them all if left alone, and is measured when killed', async () => {
    const leftAlone = await countDelivered(startAlertmanager, false);
    const killed = await countDelivered(startAlertmanager, true);
    report('Alertmanager, alerts delivered of 100', { leftAlone, killed });
    expect(leftAlone).toBe(NAMES.length);
  });
});
