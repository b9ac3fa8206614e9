import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { DraftChannel, OpenChannel } from '@/lib/channels/open';
import { releaseHeld } from '@/lib/deliveries/waiting';
import { wakeChannels } from '@/lib/deliveries/wake';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { type ChannelState, diagnosisOf, learn, lockState, saveState } from './channel-state';
import type { AttemptResult, SendReport } from './job';
import { observeSends } from './observe';
import { announceAboutChannel, type ChannelNotice, pausedNotice, resumedNotice } from './own-notices';
import { addUsage } from './usage';
import { judge, type Verdict } from './verdict';

interface AttemptRow extends Omit<AttemptResult, 'outcome'> {
  id: string;
  workspaceId: string;
  deliveryId: string;
  diagnosis: Diagnosis | null;
}

const ATTEMPT_ROWS = rowSet<AttemptRow>('attempts', {
  id: 'uuid',
  workspaceId: 'uuid',
  deliveryId: 'uuid',
  startedAt: 'timestamptz',
  durationMs: 'int',
  request: 'jsonb',
  replyStatus: 'int',
  replyExcerpt: 'text',
  diagnosis: 'jsonb',
});

const VERDICT_ROWS = rowSet<Verdict>('deliveries', {
  id: 'uuid',
  leaseId: 'uuid',
  attempts: 'int',
  status: 'delivery_status',
  diagnosis: 'jsonb',
  dueAt: 'timestamptz',
  giveUpAt: 'timestamptz',
  finishedAt: 'timestamptz',
  receipt: 'text',
  providerRef: 'jsonb',
  warnings: 'jsonb',
  units: 'int',
  cost: 'numeric',
});

// A success always counts. A failure counts only under its own lease, and not on a message withdrawn meanwhile.
const RECORD = `
  WITH attempts AS (${ATTEMPT_ROWS.insert('$1')})
  UPDATE deliveries d SET status = r.status, hold_reason = NULL, diagnosis = r.diagnosis, due_at = r."dueAt",
    give_up_at = r."giveUpAt", finished_at = r."finishedAt", receipt = r.receipt, provider_ref = r."providerRef",
    warnings = r.warnings, units = coalesce(d.units + r.units, d.units, r.units), cost = coalesce(d.cost + r.cost, d.cost, r.cost),
    attempt_count = d.attempt_count + r.attempts, lease_id = NULL, lease_until = NULL
  FROM ${VERDICT_ROWS.from('$2')}
  WHERE d.id = r.id AND (r.status = 'delivered' OR (d.lease_id = r."leaseId" AND d.finished_at IS NULL))`;

const SETTLE_CARRIED = `
  UPDATE deliveries d SET status = digest.status, hold_reason = NULL, diagnosis = digest.diagnosis,
    finished_at = digest.finished_at, receipt = digest.receipt
  FROM deliveries digest
  WHERE digest.id = ANY($1::uuid[]) AND digest.finished_at IS NOT NULL AND d.digest_id = digest.id AND d.status <> 'delivered'`;

export interface Recording {
  channel: DraftChannel;
  reports: SendReport[];
  /** `direct` is a test or `/send`. `aside` is one that says nothing of the channel's health, such as a test of unsaved settings. */
  manner: 'queued' | 'direct' | 'aside';
}

function attemptRows({ channel, reports }: Recording): AttemptRow[] {
  return reports.flatMap(({ job, attempts }) =>
    attempts.map(({ startedAt, durationMs, request, replyStatus, replyExcerpt, outcome }) => ({
      id: newId(),
      workspaceId: channel.workspaceId,
      deliveryId: job.id,
      startedAt,
      durationMs,
      request,
      replyStatus,
      replyExcerpt,
      diagnosis: outcome.ok ? null : diagnosisOf(outcome),
    })),
  );
}

async function followPause(
  sql: Sql,
  channel: OpenChannel,
  before: ChannelState,
  after: ChannelState,
  now: Date,
): Promise<ChannelNotice[]> {
  if (after.pauseReason === before.pauseReason) return [];
  if (after.pauseReason && after.diagnosis) return [pausedNotice(channel, after.diagnosis)];
  if (before.pauseReason !== 'failures' || !before.pausedAt) return [];
  const released = await releaseHeld(sql, channel.id, 'paused', now);
  return [resumedNotice(channel, now.getTime() - before.pausedAt.getTime(), released)];
}

interface Recorded {
  paused: boolean;
  toWake: (string | null)[];
  verdicts: Verdict[];
}

/** The part of `recordReports` that belongs in a transaction. */
export async function writeReports(runtime: Runtime, sql: Sql, recording: Recording): Promise<Recorded> {
  const { channel, reports, manner } = recording;
  const now = runtime.clock.now();
  const once = manner !== 'queued';
  const before = channel.id ? await lockState(sql, channel.id) : undefined;
  const lessons = manner === 'aside' ? [] : reports;
  const after = before && lessons.reduce((state, { outcome }) => learn(state, outcome, now, once), before);
  const paused = Boolean(after?.pausedAt);

  const verdicts = reports.map((report) => judge(report, { now, channelPaused: paused, once }));
  await sql.execute(RECORD, [rowsParameter(attemptRows(recording)), rowsParameter(verdicts)]);
  const digestIds = reports.filter(({ job }) => job.type === 'digest').map(({ job }) => job.id);
  if (digestIds.length > 0) await sql.execute(SETTLE_CARRIED, [digestIds]);
  // A channel that was deleted, or whose workspace was, counts as paused: its lane gives up what it has leased.
  if (!channel.id || !before || !after) return { paused: Boolean(channel.id), toWake: [], verdicts };

  const saved = { ...channel, id: channel.id };
  await saveState(sql, saved.id, after);
  const notices = [
    ...(await followPause(sql, saved, before, after, now)),
    ...(await addUsage(sql, saved, reports, now)),
  ];
  const toWake: Recorded['toWake'] = notices.length > 0 ? [saved.id] : [];
  for (const notice of notices) toWake.push(...(await announceAboutChannel(runtime, sql, saved, notice)));
  return { paused, toWake, verdicts };
}

/** Stores a batch of attempts with all that follows from them. Answers whether the channel is now paused. */
export async function recordReports(runtime: Runtime, recording: Recording): Promise<boolean> {
  const { paused, toWake, verdicts } = await runtime.sql.transaction((sql) =>
    writeReports(runtime, sql, recording),
  );
  observeSends(runtime, recording.channel, recording.reports, verdicts);
  const { workspaceId, kind } = recording.channel;
  wakeChannels(runtime, workspaceId, toWake);
  runtime.live.publish(
    workspaceId,
    'deliveries',
    'channels',
    'overview',
    ...(kind.id === 'inbox' ? ['inbox'] : []),
  );
  return paused;
}
