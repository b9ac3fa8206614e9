import type { Diagnosis, Outcome } from '@/lib/channels/kinds/outcome';
import { later } from '@/lib/platform/clock';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { probeGap } from './backoff';

export const FAILURES_TO_PAUSE = 10;

export interface ChannelState {
  paceFullAt: Date | null;
  blockedUntil: Date | null;
  failureStreak: number;
  lastSuccessAt: Date | null;
  lastFailureAt: Date | null;
  diagnosis: Diagnosis | null;
  pausedAt: Date | null;
  pauseReason: 'credential' | 'failures' | null;
  probeAt: Date | null;
}

export const STATE_ROWS = rowSet<ChannelState>('channel_states', {
  paceFullAt: 'timestamptz',
  blockedUntil: 'timestamptz',
  failureStreak: 'int',
  lastSuccessAt: 'timestamptz',
  lastFailureAt: 'timestamptz',
  diagnosis: 'jsonb',
  pausedAt: 'timestamptz',
  pauseReason: 'pause_reason',
  probeAt: 'timestamptz',
});

const LOCK = `SELECT ${STATE_ROWS.select('s')} FROM channel_states s WHERE channel_id = $1 FOR NO KEY UPDATE`;
const SAVE = `UPDATE channel_states SET ${STATE_ROWS.assignments} FROM ${STATE_ROWS.from('$2')} WHERE channel_id = $1`;

export async function lockState(sql: Sql, channelId: string): Promise<ChannelState | undefined> {
  return (await sql.query<ChannelState>(LOCK, [channelId]))[0];
}

export async function saveState(sql: Sql, channelId: string, state: ChannelState): Promise<void> {
  await sql.execute(SAVE, [channelId, rowsParameter([state])]);
}

export function diagnosisOf({ class: kind, code, cause, fix }: Diagnosis): Diagnosis {
  return { class: kind, code, cause, fix };
}

const UNPAUSED = { pausedAt: null, pauseReason: null, probeAt: null };

function laterOf(current: Date | null, proposed: Date): Date {
  return current && current > proposed ? current : proposed;
}

/**
 * What one outcome teaches about a channel. Only a `deliberate` send (a test) ends a credential pause:
 * an ordinary success may just have been on its way when the credential died.
 */
export function learn(before: ChannelState, outcome: Outcome, now: Date, deliberate: boolean): ChannelState {
  const blockedUntil = outcome.waitMs
    ? laterOf(before.blockedUntil, later(now, outcome.waitMs))
    : before.blockedUntil;
  const state = { ...before, blockedUntil };
  const waitsForPerson = state.pauseReason === 'credential';
  if (outcome.ok) {
    if (waitsForPerson && !deliberate) return { ...state, lastSuccessAt: now };
    return { ...state, ...UNPAUSED, lastSuccessAt: now, failureStreak: 0, diagnosis: null };
  }
  if (waitsForPerson && outcome.class !== 'credential') return { ...state, lastFailureAt: now };

  const failed = { ...state, lastFailureAt: now, diagnosis: diagnosisOf(outcome) };
  const pausedAt = state.pausedAt ?? now;
  if (outcome.class === 'credential')
    return { ...failed, pausedAt, pauseReason: 'credential', probeAt: null };
  if (outcome.class === 'message' || outcome.throttled || outcome.destinationOnly) return failed;
  const failureStreak = state.failureStreak + 1;
  if (failureStreak < FAILURES_TO_PAUSE) return { ...failed, failureStreak };
  const probeAt = later(now, probeGap(now.getTime() - pausedAt.getTime()));
  return { ...failed, failureStreak, pausedAt, pauseReason: 'failures', probeAt };
}
