import type { Context } from '@/lib/access/context';
import { actOnIncident } from '@/lib/incidents/act';
import { addIncidentNote } from '@/lib/incidents/steer';
import { acceptEvents } from '@/lib/ingest/accept';
import { updateMonitor } from '@/lib/monitors/manage';
import { receiveReport } from '@/lib/monitors/report';
import { addOverride } from '@/lib/on-call/overrides';
import { HOUR, later, MINUTE } from '@/lib/platform/clock';
import { receive } from '@/lib/sources/receive';
import type { IntakeSource } from '@/lib/sources/token';
import { completeStep } from '@/lib/workflows/runs/act';
import { startRun } from '@/lib/workflows/runs/start';
import { type SampleAlert, webhookBody } from './alerts';
import type { StandIns } from './stand-ins';

export interface Stage {
  context: Context;
  responder: Context;
  heartbeatToken: string;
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
  /** Started once it is acknowledged. Its first step is done before the incident is resolved. */
  runbook?: string;
}

export function incident(
  agoMs: number,
  alert: SampleAlert,
  { acknowledged, resolved, note, runbook }: Course = {},
): Scene[] {
  let [id, runId, startsAt] = ['', '', new Date()];
  async function post({ context, source }: Stage, status: 'firing' | 'resolved'): Promise<void> {
    if (status === 'firing') startsAt = context.clock.now();
    const bytes = Buffer.from(webhookBody(alert, status, startsAt));
    const headers = new Headers({ 'content-type': 'application/json', 'user-agent': 'Alertmanager' });
    const incoming = { method: 'POST', headers, query: '', readBody: async () => ({ sent: bytes, bytes }) };
    id = (await receive(context, source, incoming)).taken.events[0]?.incidentId ?? id;
  }
  async function startRunbook({ responder }: Stage): Promise<void> {
    const workflow = await responder.db.workflow.findFirstOrThrow({ where: { name: runbook } });
    runId = (await startRun(responder, workflow.id, { incidentId: id })).id;
  }
  const after = (minutes: number | undefined, play: Scene['play']): Scene[] =>
    minutes === undefined ? [] : [{ agoMs: agoMs - minutes * MINUTE, play }];
  return [
    ...after(0, (stage) => post(stage, 'firing')),
    ...after(acknowledged, ({ responder }) => actOnIncident(responder, id, 'acknowledge')),
    ...after(runbook ? acknowledged : undefined, startRunbook),
    ...after(runbook && resolved ? resolved - 2 : undefined, ({ responder }) =>
      completeStep(responder, runId, 'promote', {}),
    ),
    ...after(resolved, (stage) => post(stage, 'resolved')),
    ...after(note ? resolved : undefined, ({ responder }) => addIncidentNote(responder, id, { text: note })),
  ];
}

export function deployment(agoMs: number, service: string, version: string): Scene {
  const labels = { service, version, sample: 'true' };
  const event = { type: 'deploy.succeeded', title: `[Sample] Deployed ${service} ${version}`, labels };
  return { agoMs, play: ({ context }) => acceptEvents(context, event) };
}

export function builds(agoMs: number, count: number): Scene {
  const event = { type: 'build.succeeded', title: '[Sample] A build has passed', labels: { sample: 'true' } };
  return { agoMs, play: ({ context }) => acceptEvents(context, Array(count).fill(event)) };
}

export function outage(agoMs: number, service: string, status: number, lastingMs?: number): Scene[] {
  const start: Scene = { agoMs, play: ({ standIns }) => standIns.failing.set(service, status) };
  if (!lastingMs) return [start];
  return [start, { agoMs: agoMs - lastingMs, play: ({ standIns }) => standIns.failing.delete(service) }];
}

/** Fewer checks in the far past keep the replay short. */
export function checkEvery(agoMs: number, intervalSeconds: number): Scene {
  async function play({ context }: Stage): Promise<void> {
    for (const { id } of await context.db.monitor.findMany({ where: { kind: 'http' } }))
      await updateMonitor(context, id, { intervalSeconds });
  }
  return { agoMs, play };
}

/** The backup job calls in, with its output if it failed. */
export function backup(agoMs: number, failure?: string): Scene {
  const body = async (): Promise<string> => failure ?? '';
  const report = { ending: failure && '1', readText: body, readJson: body };
  return {
    agoMs,
    play: ({ context, heartbeatToken: token }) => receiveReport(context, { token, ...report }),
  };
}

/** The team lead takes a shift that is still to come. */
export function override(agoMs: number): Scene {
  async function play({ responder }: Stage): Promise<void> {
    const schedule = await responder.db.schedule.findFirstOrThrow();
    const lead = await responder.db.recipient.findFirstOrThrow({ where: { name: 'Team lead' } });
    const tomorrow = new Date(new Date().setUTCHours(24 + 9, 0, 0, 0));
    const [start, end] = [tomorrow.toISOString(), later(tomorrow, 12 * HOUR).toISOString()];
    await addOverride(responder, schedule.id, { recipientId: lead.id, start, end });
  }
  return { agoMs, play };
}
