import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { Sql } from '@/lib/platform/db/sql';
import type { HoldReason } from './schema';

const RELEASE = `
  UPDATE deliveries SET status = 'pending', hold_reason = NULL, due_at = $3::timestamptz, give_up_at = NULL,
    replayed_after = attempt_count
  WHERE workspace_id = (SELECT workspace_id FROM channels WHERE id = $1::uuid)
    AND channel_id = $1::uuid AND status = 'held' AND hold_reason = $2`;

/** Makes due what was held on a channel for this reason. The channel's state row must be locked. */
export function releaseHeld(sql: Sql, channelId: string, reason: HoldReason, now: Date): Promise<number> {
  return sql.execute(RELEASE, [channelId, reason, now]);
}

/** After a channel's window has changed: what it held is now due at `opensAt`. */
export function rescheduleWindowHolds(sql: Sql, channelId: string, opensAt: Date): Promise<number> {
  return sql.execute(
    `UPDATE deliveries SET due_at = $2::timestamptz WHERE channel_id = $1::uuid AND due_at IS NOT NULL AND hold_reason = 'window'`,
    [channelId, opensAt],
  );
}

const ABANDON = `
  WITH chosen AS (
    SELECT id FROM deliveries
    WHERE channel_id = $1::uuid AND finished_at IS NULL AND ($2::text IS NULL OR hold_reason = $2)
  )
  UPDATE deliveries SET status = 'suppressed', hold_reason = NULL, due_at = NULL, finished_at = $3::timestamptz,
    diagnosis = $4::jsonb
  WHERE id IN (SELECT id FROM chosen UNION SELECT d.id FROM deliveries d JOIN chosen ON d.digest_id = chosen.id)`;

/** Ends a channel's unsent messages, or only those held for one reason. They stay in the log, saying why. */
export function abandonWaiting(
  sql: Sql,
  { channelId, heldFor }: { channelId: string; heldFor?: HoldReason },
  diagnosis: Diagnosis,
  now: Date,
): Promise<number> {
  return sql.execute(ABANDON, [channelId, heldFor ?? null, now, JSON.stringify(diagnosis)]);
}

export const EXPIRED: Diagnosis = {
  class: 'message',
  code: 'expired',
  cause: 'Its exp_time passed before it could be sent.',
  fix: 'If it still matters, insert the row again.',
};

export const CHANNEL_GONE: Diagnosis = {
  class: 'message',
  code: 'channel_deleted',
  cause: 'Its channel was deleted, or never saved, before it could be sent.',
  fix: 'If it still matters, send it to another channel.',
};
