import type { Pace } from '@/lib/channels/kinds/types';
import { type OpenChannel, type SealedChannel, unsealChannel } from '@/lib/channels/open';
import { wakeChannels } from '@/lib/deliveries/wake';
import { later, SECOND } from '@/lib/platform/clock';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { probeGap } from './backoff';
import { type ChannelState, saveState, STATE_ROWS } from './channel-state';
import { foldBacklog } from './digest';
import { copyToFallback, holdWaiting } from './hold';
import type { Job } from './job';
import { lease } from './lease';
import { allowedNow, nextAllowedAt, spend } from './pace';

export interface Claim {
  channel: OpenChannel;
  jobs: Job[];
  /** When the pace or the destination next allows a send. */
  notBefore?: Date;
}

type Row = SealedChannel & ChannelState & { fallbackChannelId: string | null };

const READ = `
  SELECT c.id, c.workspace_id AS "workspaceId", c.name, c.kind, c.enabled, c.card, c.sealed_config AS "sealedConfig",
    c.sealed_vault AS "sealedVault", c.fallback_channel_id AS "fallbackChannelId", ${STATE_ROWS.select('s')}
  FROM channels c JOIN channel_states s ON s.channel_id = c.id WHERE c.id = $1`;
const LOCK = `${READ} FOR NO KEY UPDATE OF c, s`;

/** A new message brings the next probe forward, to this long after the last failure. */
const SOONEST_PROBE_MS = 5 * SECOND;

function blockedUntil({ blockedUntil: until }: ChannelState, now: Date): Date | undefined {
  return until && until > now ? until : undefined;
}

async function claimProbe(sql: Sql, row: Row, hasNews: boolean, now: Date): Promise<Job[]> {
  const { pausedAt, probeAt, lastFailureAt } = row;
  if (!pausedAt || !probeAt) return [];
  const soonest = later(lastFailureAt ?? now, SOONEST_PROBE_MS);
  const dueAt = hasNews && soonest < probeAt ? soonest : probeAt;
  const isDue = dueAt <= now && !blockedUntil(row, now);
  await saveState(sql, row.id, {
    ...row,
    probeAt: isDue ? later(now, probeGap(now.getTime() - pausedAt.getTime())) : dueAt,
  });
  return isDue ? lease(sql, 'probe', row.id, now, 1) : [];
}

async function claimPaced(
  runtime: Runtime,
  sql: Sql,
  row: Row,
  channel: OpenChannel,
  pace: Pace,
  limit: number,
): Promise<Claim> {
  const now = runtime.clock.now();
  const allowed = allowedNow(pace, row.paceFullAt, now);
  if (allowed === 0) return { channel, jobs: [], notBefore: nextAllowedAt(pace, row.paceFullAt ?? now) };
  if (channel.kind.digests) await foldBacklog(runtime, sql, channel, pace, allowed);
  // Bulk messages leave half the burst, so that a page need not wait for the pace either.
  const spare = Math.max(0, allowed - Math.floor(pace.burst / 2));
  const [most, mostBulk] = [Math.min(allowed, limit), Math.min(spare, limit)];
  const jobs = await lease(sql, 'paced', row.id, runtime.clock.now(), most, mostBulk);
  if (jobs.length > 0)
    await saveState(sql, row.id, { ...row, paceFullAt: spend(pace, row.paceFullAt, now, jobs.length) });
  return { channel, jobs };
}

async function claimActive(
  runtime: Runtime,
  sql: Sql,
  row: Row,
  channel: OpenChannel,
  limit: number,
): Promise<Claim> {
  const now = runtime.clock.now();
  const notBefore = blockedUntil(row, now);
  if (notBefore) return { channel, jobs: [], notBefore };
  const { kind, config } = channel;
  const pace = kind.pace && (kind.paceFor?.(config, kind.pace) ?? kind.pace);
  if (pace) return claimPaced(runtime, sql, row, channel, pace, limit);
  return { channel, jobs: await lease(sql, 'due', row.id, now, limit) };
}

/** Under the channel's lock, so that workers share its pace, and a hold cannot cross with a resume. */
async function claimLocked(runtime: Runtime, channelId: string, limit: number): Promise<Claim | undefined> {
  let afterCommit: (() => void) | undefined;
  const claim = await runtime.sql.transaction(async (sql) => {
    const [row] = await sql.query<Row>(LOCK, [channelId]);
    if (!row) return undefined;
    const channel = unsealChannel(runtime, row);
    if (row.enabled && !row.pausedAt) return claimActive(runtime, sql, row, channel, limit);

    const now = runtime.clock.now();
    const held = await holdWaiting(sql, row.id, row.enabled ? 'paused' : 'disabled', now);
    const fallbackId = row.enabled && held.length > 0 ? row.fallbackChannelId : null;
    const copied = fallbackId ? await copyToFallback(sql, held, fallbackId, now) : 0;
    afterCommit = () => {
      if (held.length > 0) runtime.live.publish(row.workspaceId, 'deliveries', 'channels');
      if (copied > 0) wakeChannels(runtime, row.workspaceId, [fallbackId]);
    };
    return {
      channel,
      jobs: row.enabled
        ? await claimProbe(
            sql,
            row,
            held.some(({ untried }) => untried),
            now,
          )
        : [],
    };
  });
  afterCommit?.();
  return claim;
}

/** Leases what a channel may send now, and holds what it may not. Undefined when the channel is gone. */
export async function claimWork(
  runtime: Runtime,
  channelId: string,
  limit: number,
): Promise<Claim | undefined> {
  const [row] = await runtime.sql.query<Row>(READ, [channelId]);
  if (!row) return undefined;
  const channel = unsealChannel(runtime, row);
  const needsLock = !row.enabled || row.pausedAt || channel.kind.pace;
  return needsLock
    ? claimLocked(runtime, channelId, limit)
    : claimActive(runtime, runtime.sql, row, channel, limit);
}
