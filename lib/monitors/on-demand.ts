import { authorise, type Context } from '@/lib/access/context';
import { later } from '@/lib/platform/clock';
import { AppError, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { limitCaller } from '@/lib/platform/limits/request-limits';
import { checkOnce, LONGEST_CHECK_MS } from './check';
import { authoriseProbe, resolveProbe } from './draft';
import { startTimer } from './kinds/timed';
import { outcomeOf } from './observe';
import { openMonitor, type Probe } from './open';
import { record } from './record';
import { findMonitor } from './resource';
import { MONITOR_ROWS, type MonitorRecord } from './rows';
import { type CheckOutcome, monitorDraftSchema, type MonitorTest } from './schema';

const CHECKS_A_MINUTE = 120;

const CLAIM = `
  UPDATE monitors m SET lease_id = $2, lease_until = $3
  WHERE id = $1 AND state <> 'paused' AND (lease_until IS NULL OR lease_until <= $4)
  RETURNING ${MONITOR_ROWS.select('m')}`;

async function admit(context: Context, { reporting }: Probe): Promise<void> {
  if (reporting)
    throw new AppError('conflict', 'This monitor waits for calls to its URL, so it has nothing to check.');
  const id = `checks/${context.actor.workspaceId}`;
  await limitCaller(context, { id, noun: 'Checking monitors on demand', limit: CHECKS_A_MINUTE });
}

/** Checks a monitor out of turn. The result counts like any other. */
export async function checkMonitorNow(context: Context, id: string): Promise<CheckOutcome> {
  authorise(context, 'responder');
  const row = await findMonitor(context, id);
  if (row.state === 'paused') throw new AppError('conflict', 'This monitor is paused. Resume it first.');
  await admit(context, openMonitor(context, row));
  const [leaseId, now] = [newId(), context.clock.now()];
  const lease = [row.id, leaseId, later(now, LONGEST_CHECK_MS), now];
  const [monitor] = await context.sql.query<MonitorRecord>(CLAIM, lease);
  if (!monitor) throw new AppError('conflict', 'This monitor is being checked at this moment.');
  const probe = openMonitor(context, monitor);
  const result = await checkOnce(context, probe, monitor);
  await record(context, { monitorId: monitor.id, leaseId, probe, origin: 'check', result });
  context.live.publish(monitor.workspaceId, 'monitors');
  return outcomeOf(result);
}

/** Runs settings from the editor once. Nothing is stored, and nobody is told. */
export async function testMonitor(context: Context, input: unknown): Promise<MonitorTest> {
  const workspaceId = authorise(context, 'admin');
  const { monitorId, kind, config } = parseInput(monitorDraftSchema, input);
  const saved = monitorId ? openMonitor(context, await findMonitor(context, monitorId)) : undefined;
  const probe = resolveProbe(context, kind, config, saved);
  authoriseProbe(context, probe);
  await admit(context, probe);
  const elapsed = startTimer();
  const outcome = outcomeOf(await checkOnce(context, probe, { workspaceId, memory: {} }));
  const success = outcome.status !== 'critical';
  return { success, ...(!success && { error: outcome.summary }), durationMs: elapsed(), ...outcome };
}
