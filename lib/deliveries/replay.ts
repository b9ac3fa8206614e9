import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { ONE_TIME_TYPES, VERIFICATION_TYPE } from '@/lib/channels/kinds/verification-card';
import type { Sql } from '@/lib/platform/db/sql';
import { AppError, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { getDelivery } from './read';
import { type DeliveryDetail, HOLD_EXPLANATIONS, replaySchema } from './schema';
import { wakeChannels } from './wake';

// By time, a failed digest is passed over, since the messages that it carried are replayed themselves.
const REPLAY = `
  UPDATE deliveries d SET status = 'pending', hold_reason = NULL, due_at = $2, give_up_at = NULL, finished_at = NULL,
    digest_id = NULL, replayed_after = attempt_count
  FROM channels c JOIN channel_states s ON s.channel_id = c.id
  WHERE d.workspace_id = $1 AND c.id = d.channel_id AND d.status <> 'delivered'
    AND d.type NOT IN ('${ONE_TIME_TYPES.join(`', '`)}')
    AND ($5::uuid IS NULL OR d.channel_id = $5)
    AND (d.id = ANY($3::uuid[]) OR (d.status = 'failed' AND d.finished_at >= $4 AND d.type <> 'digest'))
    AND (d.status IN ('failed', 'suppressed', 'retrying') OR (d.hold_reason = 'paused' AND s.paused_at IS NULL))
  RETURNING d.id, d.title AS name, d.channel_id AS "channelId"`;

const FIND_OVERTAKING = `
  SELECT DISTINCT newest.id FROM deliveries d, LATERAL (
    SELECT id, number, status FROM deliveries
    WHERE incident_id = d.incident_id AND channel_id = d.channel_id AND address IS NOT DISTINCT FROM d.address
      AND status <> 'suppressed'
    ORDER BY number DESC LIMIT 1
  ) newest
  WHERE d.id = ANY($1::uuid[]) AND newest.number > d.number AND newest.status = 'delivered'`;

const REPEAT = `
  INSERT INTO deliveries (id, workspace_id, channel_id, channel_name, channel_kind, address, sealed_address,
    recipient_id, recipient_name, event_id, incident_id,
    trace_id, type, title, severity, snapshot, status, created_at, due_at)
  SELECT copy.id, workspace_id, channel_id, channel_name, channel_kind, address, sealed_address,
    recipient_id, recipient_name, event_id, incident_id,
    trace_id, type, title, severity, snapshot, 'pending', $3, $3
  FROM unnest($1::uuid[], $2::uuid[]) AS copy(id, original) JOIN deliveries d ON d.id = copy.original`;

/** A late "opened" must not be a channel's last word on a resolved incident, so the newest message follows it again. */
async function repeatOvertaking(sql: Sql, replayedIds: string[], now: Date): Promise<void> {
  const originals = (await sql.query<{ id: string }>(FIND_OVERTAKING, [replayedIds])).map(({ id }) => id);
  if (originals.length > 0) await sql.execute(REPEAT, [originals.map(newId), originals, now]);
}

/** Sends again under the same ids, with a fresh day of retries. What cannot be replayed is left as it is. */
export async function replayDeliveries(context: Context, input: unknown): Promise<{ replayed: number }> {
  const workspaceId = authorise(context, 'responder');
  const selection = parseInput(replaySchema, input);
  const { ids = [], failedSince = null, channelId = null } = selection;
  const now = context.clock.now();
  const rows = await context.sql.transaction(async (sql) => {
    const replayed = await sql.query<{ id: string; name: string; channelId: string }>(REPLAY, [
      workspaceId,
      now,
      ids,
      failedSince,
      channelId,
    ]);
    if (replayed.length === 0) return replayed;
    await repeatOvertaking(
      sql,
      replayed.map(({ id }) => id),
      now,
    );
    await writeAudit(sql, context, {
      action: 'delivery.replayed',
      target: replayed.length === 1 ? replayed[0] : undefined,
      after: { ...selection, count: replayed.length },
    });
    return replayed;
  });
  wakeChannels(
    context,
    workspaceId,
    rows.map((row) => row.channelId),
  );
  return { replayed: rows.length };
}

function whyNotReplayable({ status, holdReason, type }: DeliveryDetail): string {
  if (type === VERIFICATION_TYPE) return 'Its code was not kept. Send a new one from Settings, Addresses.';
  if (ONE_TIME_TYPES.includes(type)) return 'Its link was not kept. Make a new one in Settings, People.';
  if (status === 'delivered') return 'This message was already delivered.';
  if (status === 'pending') return 'This message is already waiting to be sent.';
  return holdReason ? HOLD_EXPLANATIONS[holdReason] : 'This message’s channel no longer exists.';
}

export async function retryDelivery(context: Context, id: string): Promise<DeliveryDetail> {
  authorise(context, 'responder');
  const before = await getDelivery(context, id);
  const { replayed } = await replayDeliveries(context, { ids: [id] });
  if (replayed === 0) throw new AppError('conflict', whyNotReplayable(before));
  return getDelivery(context, id);
}
