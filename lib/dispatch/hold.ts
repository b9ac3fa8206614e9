import type { HoldReason } from '@/lib/deliveries/schema';
import type { Sql } from '@/lib/platform/db/sql';
import { IS_BULK, UNLEASED } from './lease';
import { type Addressee, type Announcement, planDelivery, savePlan } from './plan';

// One that waits for its time (a retry aside) is held when that time comes.
const HOLD = `
  UPDATE deliveries d SET status = 'held', hold_reason = $3, due_at = NULL
  WHERE channel_id = $1 AND due_at IS NOT NULL AND (due_at <= $2 OR status = 'retrying') AND ${UNLEASED}
  RETURNING id, attempt_count = 0 AS untried`;

interface Held {
  id: string;
  untried: boolean;
}

/** Sets aside a channel's waiting messages. */
export function holdWaiting(sql: Sql, channelId: string, reason: HoldReason, now: Date): Promise<Held[]> {
  return sql.query<Held>(HOLD, [channelId, now, reason]);
}

// A copy is not copied again, so two channels that fall back on each other cannot loop.
const FIND_UNCOPIED = `
  SELECT * FROM (
    SELECT DISTINCT ON (event_id, type, snapshot) id AS "fallbackForId", number, workspace_id AS "workspaceId",
      event_id AS "eventId", incident_id AS "incidentId", trace_id AS "traceId", type, title, severity, snapshot,
      is_page AS "isPage"
    FROM deliveries d
    WHERE id = ANY($1::uuid[]) AND fallback_for_id IS NULL AND NOT ${IS_BULK} AND NOT EXISTS (
      SELECT 1 FROM deliveries has
      WHERE has.event_id = d.event_id AND has.channel_id = $2 AND has.address IS NULL AND has.type = d.type
        AND has.snapshot IS NOT DISTINCT FROM d.snapshot
    )
    ORDER BY event_id, type, snapshot, number
  ) uncopied ORDER BY number`;

/** Gives the fallback channel each held message that it does not get anyway. Answers with how many. */
export async function copyToFallback(sql: Sql, held: Held[], fallbackId: string, now: Date): Promise<number> {
  const [fallback] = await sql.query<Addressee>(
    'SELECT id, name, kind FROM channels WHERE id = $1 AND enabled',
    [fallbackId],
  );
  if (!fallback) return 0;
  const uncopied = await sql.query<Announcement & { fallbackForId: string }>(FIND_UNCOPIED, [
    held.map(({ id }) => id),
    fallbackId,
  ]);
  await savePlan(
    sql,
    [],
    uncopied.map((original) => planDelivery(original, fallback, now)),
  );
  return uncopied.length;
}
