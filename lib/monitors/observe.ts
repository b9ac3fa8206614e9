import { newId } from '@/lib/platform/ids';
import type { MonitorResult } from '@/lib/platform/db/generated/client';
import type { Settings } from '@/lib/platform/settings';
import { shorten, storableText } from '@/lib/platform/text';
import { easingEvents, failureEvent, type MonitorEvent, noticeEvent, recoveryEvent } from './events';
import type { CheckResult } from './kinds/kind';
import type { Probe } from './open';
import { type Rollup, Tally } from './rollups';
import type { MonitorRecord } from './rows';
import type { CheckOutcome } from './schema';
import { advance } from './standing';
import { nextDue } from './timing';

const LONGEST_SUMMARY = 1000;
const LONGEST_DETAILS = 8000;
const LARGEST_INT = 2 ** 31 - 1;

export interface Observation {
  monitorId: string;
  probe: Probe;
  result: CheckResult;
  /** A check of the target, a report from it, or the want of a report. */
  origin: 'check' | 'report' | 'silence';
  /** The lease that it was made under. Once that is lost, so is the observation. A report needs none. */
  leaseId?: string;
  lateMs?: number;
}

/** All that one observation leads to. */
export interface Consequences {
  monitor: MonitorRecord;
  result: MonitorResult;
  rollups: Rollup[];
  events: MonitorEvent[];
}

function wholeMs(milliseconds: number | undefined): number | null {
  return milliseconds === undefined ? null : Math.min(Math.max(Math.round(milliseconds), 0), LARGEST_INT);
}

export function outcomeOf({ status, summary, latencyMs, details }: CheckResult): CheckOutcome {
  return {
    status,
    summary: shorten(storableText(summary), LONGEST_SUMMARY),
    latencyMs: wholeMs(latencyMs),
    details: details ? shorten(storableText(details), LONGEST_DETAILS) : null,
  };
}

export function observe(
  settings: Settings,
  before: MonitorRecord,
  { probe, result, origin, lateMs }: Observation,
  at: Date,
): Consequences {
  const isConclusive = origin === 'silence' || (origin === 'report' && probe.reporting?.conclusive);
  const { standing, change, statusUntilNow } = advance(before, result.status, at, isConclusive);
  const outcome = outcomeOf(result);
  const monitor: MonitorRecord = {
    ...before,
    ...standing,
    countedUntil: at,
    waitingSince: origin === 'report' ? at : before.waitingSince,
    lastResult: { ...outcome, at: at.toISOString() },
    memory: result.memory ?? before.memory,
    leaseId: null,
    leaseUntil: null,
  };
  // Once it is overdue, only a report can change anything.
  monitor.dueAt = origin === 'silence' ? null : nextDue(monitor, probe, at);

  const events: MonitorEvent[] = [];
  if (change === 'worsened') events.push(failureEvent(settings, monitor, result));
  if (change === 'eased') events.push(...easingEvents(settings, before, result, at));
  if (change === 'recovered') events.push(recoveryEvent(settings, before, at));
  if (result.notice) events.push(noticeEvent(settings, monitor, result.notice));

  const { status, summary, latencyMs } = outcome;
  const { id: monitorId, workspaceId } = before;
  return {
    monitor,
    result: { id: newId(), workspaceId, monitorId, at, status, summary, latencyMs, lateMs: wholeMs(lateMs) },
    rollups: new Tally(before).addTimeUntil(at, statusUntilNow).addCheck(at, status, latencyMs).rollups(),
    events,
  };
}
