import { setTimeout as sleep } from 'node:timers/promises';
import type { Sink } from './http';

/** Something that turns each alert into one webhook request. */
export interface Subject {
  sink: Sink;
  /** Posts one alert for each name, in one request. */
  send(names: string[]): Promise<unknown>;
  /** The name of the alert that a webhook's body is about. */
  nameIn(body: string): string;
  stop(): Promise<void>;
}

export interface Work {
  alerts: number;
  batch: number;
  clients: number;
}

export const STORM: Work = { alerts: 10_000, batch: 100, clients: 4 };
export const SINGLES: Work = { alerts: 3000, batch: 1, clients: 32 };
export const WARM_UP: Work = { alerts: 1000, batch: 1, clients: 8 };
const LONE: Work = { alerts: 1, batch: 1, clients: 1 };
const PATIENCE_MS = 600_000;

let serial = 0;

// As long as a real title, since what is stored and searched costs by its length.
function nextName(): string {
  serial += 1;
  return `Disk is almost full on db-${serial}.example.com`;
}

/** Milliseconds from the first request until every alert has reached the webhook. */
export async function timeWork(subject: Subject, { alerts, batch, clients }: Work): Promise<number> {
  const awaited = new Set<string>();
  let unsent = alerts;
  let timer: NodeJS.Timeout | undefined;
  const arrived = new Promise<number>((resolve, reject) => {
    subject.sink.onBody = (body) => {
      awaited.delete(subject.nameIn(body));
      if (unsent <= 0 && awaited.size === 0) resolve(performance.now());
    };
    timer = setTimeout(() => reject(new Error(`${awaited.size} alerts never arrived.`)), PATIENCE_MS);
  });
  async function client(): Promise<void> {
    while (unsent > 0) {
      const names = Array.from({ length: Math.min(batch, unsent) }, nextName);
      unsent -= names.length;
      for (const name of names) awaited.add(name);
      await subject.send(names);
    }
  }
  const started = performance.now();
  try {
    const [ended] = await Promise.all([arrived, ...Array.from({ length: clients }, client)]);
    return ended - started;
  } finally {
    clearTimeout(timer);
  }
}

/** Alerts a second. */
export async function rateOf(subject: Subject, work: Work): Promise<number> {
  return (work.alerts * 1000) / (await timeWork(subject, work));
}

/** The times of lone alerts, each sent once the one before has been dealt with. */
export async function idleTimes(subject: Subject, count: number): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) {
    await sleep(20);
    times.push(await timeWork(subject, LONE));
  }
  return times;
}
