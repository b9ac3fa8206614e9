import type { Context } from '@/lib/access/context';
import { actOnIncident } from '@/lib/incidents/act';
import { addIncidentNote } from '@/lib/incidents/steer';
import { acceptEvents } from '@/lib/ingest/accept';
import { updateMonitor } from '@/lib/monitors/manage';
import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';
import { receive } from '@/lib/sources/receive';
import type { IntakeSource } from '@/lib/sources/token';
import { ALERTS, type SampleAlert, webhookBody } from './alerts';
import type { StandIns } from './stand-ins';

export interface Stage {
  context: Context;
  source: IntakeSource;
  standIns: StandIns;
}

export interface Scene {
  agoMs: number;
  play(stage: Stage): unknown;
}

interface Course {
  /** Minutes after it fired. */
  acknowledged?: number;
  resolved?: number;
  note?: string;
}

function incident(agoMs: number, alert: SampleAlert, { acknowledged, resolved, note }: Course = {}): Scene[] {
  let [id, startsAt] = ['', new Date()];
  async function post({ context, source }: Stage, status: 'firing' | 'resolved'): Promise<void> {
    if (status === 'firing') startsAt = context.clock.now();
    const bytes = Buffer.from(webhookBody(alert, status, startsAt));
    const headers = new Headers({ 'content-type': 'application/json', 'user-agent': 'Alertmanager' });
    const incoming = { method: 'POST', headers, query: '', readBody: async () => ({ sent: bytes, bytes }) };
    id = (await receive(context, source, incoming)).taken.events[0]?.incidentId ?? id;
  }
  const after = (minutes: number | undefined, play: Scene['play']): Scene[] =>
    minutes === undefined ? [] : [{ agoMs: agoMs - minutes * MINUTE, play }];
  return [
    ...after(0, (stage) => post(stage, 'firing')),
    ...after(acknowledged, ({ context }) => actOnIncident(context, id, 'acknowledge')),
    ...after(resolved, (stage) => post(stage, 'resolved')),
    ...after(note ? resolved : undefined, ({ context }) => addIncidentNote(context, id, { text: note })),
  ];
}

function deployment(agoMs: number, service: string, version: string): Scene {
  const labels = { service, version, sample: 'true' };
  const event = { type: 'deploy.succeeded', title: `[Sample] Deployed ${service} ${version}`, labels };
  return { agoMs, play: ({ context }) => acceptEvents(context, event) };
}

function outage(agoMs: number, service: string, status: number, lastingMs?: number): Scene[] {
  const start: Scene = { agoMs, play: ({ standIns }) => standIns.failing.set(service, status) };
  if (!lastingMs) return [start];
  return [start, { agoMs: agoMs - lastingMs, play: ({ standIns }) => standIns.failing.delete(service) }];
}

/** Fewer checks in the far past keep the replay short. */
function checkEvery(agoMs: number, intervalSeconds: number): Scene {
  async function play({ context }: Stage): Promise<void> {
    for (const { id } of await context.db.monitor.findMany())
      await updateMonitor(context, id, { intervalSeconds });
  }
  return { agoMs, play };
}

const QUEUE_HOURS_AGO = [160, 151, 139, 127, 116, 103, 91, 78, 66, 55, 43, 30, 22, 17, 13, 9, 6, 3];

/** The past week, earliest first. */
export function story(): Scene[] {
  const scenes = [
    ...QUEUE_HOURS_AGO.flatMap((hours) =>
      incident(hours * HOUR, ALERTS.queue, { resolved: 6 + (hours % 17) }),
    ),
    ...[148, 96, 50, 20, 11].flatMap((hours) =>
      incident(hours * HOUR, ALERTS.lag, { acknowledged: 2 + (hours % 7), resolved: 25 }),
    ),
    deployment(6 * DAY, 'search', '3.1.0'),
    deployment(5 * DAY + 9 * MINUTE, 'checkout', '2.40.0'),
    ...incident(5 * DAY, ALERTS.errors, {
      acknowledged: 3,
      resolved: 21,
      note: 'Rolled back 2.40.0, which had halved the database pool.',
    }),
    ...incident(4 * DAY + 5 * HOUR, ALERTS.disk, {
      acknowledged: 8,
      resolved: 47,
      note: 'An unused replication slot kept old WAL. Dropped it.',
    }),
    ...outage(3 * DAY, 'search', 503, 2 * HOUR + MINUTE),
    ...['search-1', 'search-2', 'search-3'].flatMap((instance, index) =>
      incident(3 * DAY - index * MINUTE, { ...ALERTS.restarts, instance }, { resolved: 40 }),
    ),
    deployment(2 * DAY, 'checkout', '2.41.0'),
    checkEvery(DAY + HOUR, 1800),
    ...outage(17 * HOUR + MINUTE, 'slack', 503, MINUTE + 4000),
    ...incident(15 * HOUR, ALERTS.disk, { acknowledged: 7, resolved: 32 }),
    deployment(8 * HOUR, 'mailer', '1.9.2'),
    ...outage(HOUR, 'teams', 404),
    ...incident(50 * MINUTE, ALERTS.lag, { acknowledged: 4 }),
    deployment(11 * MINUTE, 'checkout', '2.42.0'),
    checkEvery(5 * MINUTE, 60),
    ...incident(3 * MINUTE, ALERTS.errors),
  ];
  return scenes.sort((a, b) => b.agoMs - a.agoMs);
}
