import type { DraftChannel } from '@/lib/channels/open';
import type { StoredEvent } from '@/lib/events/schema';
import { OWN_SOURCE } from '@/lib/events/store';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { tally } from '@/lib/platform/tally';
import type { SendReport } from './job';
import type { PlannedDelivery } from './plan';
import type { Verdict } from './verdict';

// Counts and logs what has been committed. Nothing here touches the database.

/** Stored in `metric_totals`, so these never change. */
export const TALLIES = {
  events: 'events',
  sends: 'sends',
  latencyBucket: 'latency-bucket',
  latencySum: 'latency-sum',
} as const;

/** Upper bounds, in seconds. */
export const LATENCY_BUCKETS = [
  0.01,
  0.025,
  0.05,
  0.1,
  0.25,
  0.5,
  1,
  2.5,
  5,
  10,
  30,
  60,
  300,
  900,
  3600,
  Infinity,
];

export function observePlan(runtime: Runtime, events: StoredEvent[], deliveries: PlannedDelivery[]): void {
  for (const { source, outcome } of events)
    if (source !== OWN_SOURCE) tally(runtime, TALLIES.events, outcome);
  const { log } = runtime;
  if (!log.isLevelEnabled('debug')) return;
  for (const { id: eventId, traceId, workspaceId, source, type, outcome, incidentId } of events)
    log.debug({ traceId, workspaceId, eventId, source, type, outcome, incidentId }, 'Accepted an event');
  for (const { id: deliveryId, traceId, workspaceId, channelId, incidentId, type, status } of deliveries)
    log.debug(
      { traceId, workspaceId, deliveryId, channelId, incidentId, type, status },
      'Planned a delivery',
    );
}

function countVerdict(
  runtime: Runtime,
  kind: string,
  { job }: SendReport,
  { status, finishedAt }: Verdict,
): void {
  tally(runtime, TALLIES.sends, `${kind},${status}`);
  if (status !== 'delivered' || !finishedAt) return;
  const seconds = Math.max(0, finishedAt.getTime() - job.createdAt.getTime()) / SECOND;
  tally(runtime, TALLIES.latencyBucket, `${kind},${LATENCY_BUCKETS.find((bound) => seconds <= bound)}`);
  tally(runtime, TALLIES.latencySum, kind, seconds);
}

function logVerdict({ log }: Runtime, channel: DraftChannel, report: SendReport, verdict: Verdict): void {
  const { status, diagnosis, dueAt } = verdict;
  if (!diagnosis && !log.isLevelEnabled('debug')) return;
  const { traceId, id: deliveryId, incidentId } = report.job;
  const { replyStatus, durationMs } = report.attempts.at(-1) ?? {};
  const { workspaceId, id: channelId, kind } = channel;
  const subject = { traceId, workspaceId, deliveryId, channelId, incidentId, kind: kind.id };
  const details = { ...subject, status, replyStatus, durationMs };
  if (!diagnosis) log.debug(details, 'Delivered a message');
  else
    log.warn(
      { ...details, code: diagnosis.code, cause: diagnosis.cause, retryAt: dueAt },
      'An attempt failed',
    );
}

/** `verdicts` has one for each report, in the same order. */
export function observeSends(
  runtime: Runtime,
  channel: DraftChannel,
  reports: SendReport[],
  verdicts: Verdict[],
): void {
  for (const [index, report] of reports.entries()) {
    const verdict = verdicts[index] as Verdict;
    countVerdict(runtime, channel.kind.id, report, verdict);
    logVerdict(runtime, channel, report, verdict);
  }
}
