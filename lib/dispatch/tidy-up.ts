import { abandonWaiting, CHANNEL_GONE } from '@/lib/deliveries/waiting';
import type { Runtime } from '@/lib/platform/runtime';
import { UNLEASED } from './lease';

// Held messages on a mended channel wait for a person, but must not keep back newer ones about their incident.
const RELEASE_BLOCKING = `
  UPDATE deliveries d SET status = 'pending', hold_reason = NULL, due_at = $1, give_up_at = NULL
  FROM channel_states s
  WHERE s.paused_at IS NULL AND d.workspace_id = s.workspace_id AND d.channel_id = s.channel_id
    AND d.status = 'held' AND d.hold_reason = 'paused' AND EXISTS (
      SELECT 1 FROM deliveries newer
      WHERE newer.incident_id = d.incident_id AND newer.channel_id = d.channel_id AND newer.number > d.number
        AND newer.due_at <= $1 AND newer.address IS NOT DISTINCT FROM d.address
    )`;

const FIND_ORPHANED = `
  SELECT channel_id AS id FROM (SELECT DISTINCT channel_id FROM deliveries WHERE due_at IS NOT NULL) waiting
  WHERE channel_id IS NOT NULL AND NOT EXISTS (SELECT 1 FROM channels WHERE id = waiting.channel_id)`;

const END_UNSAVED_TESTS = `
  UPDATE deliveries d SET status = 'suppressed', diagnosis = $1::jsonb, due_at = NULL, finished_at = $2
  WHERE channel_id IS NULL AND due_at IS NOT NULL AND ${UNLEASED}`;

/** Moves on the few deliveries that no lane would: blocked by a hold, or left without a channel. */
export async function tidyDeliveries({ sql, clock }: Runtime): Promise<void> {
  const now = clock.now();
  await sql.execute(RELEASE_BLOCKING, [now]);
  for (const { id } of await sql.query<{ id: string }>(FIND_ORPHANED))
    await abandonWaiting(sql, { channelId: id }, CHANNEL_GONE, now);
  await sql.execute(END_UNSAVED_TESTS, [JSON.stringify(CHANNEL_GONE), now]);
}
