import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { abandonWaiting, releaseHeld } from '@/lib/deliveries/waiting';
import { wakeChannels } from '@/lib/deliveries/wake';
import { type Sql, sqlOf } from '@/lib/platform/db/sql';
import { parseInput } from '@/lib/platform/errors';
import type { Diagnosis } from './kinds/outcome';
import { findChannel } from './open';
import { getChannel } from './read';
import { type ChannelView, resumeSchema } from './schema';

const LIFT_PAUSE = `
  WITH before AS (SELECT pause_reason FROM channel_states WHERE channel_id = $1::uuid FOR NO KEY UPDATE)
  UPDATE channel_states SET paused_at = NULL, pause_reason = NULL, probe_at = NULL, failure_streak = 0, diagnosis = NULL
  FROM before WHERE channel_id = $1::uuid RETURNING before.pause_reason::text AS reason`;

/**
 * Lets new messages flow again, as after mended settings. What passing faults held goes out too;
 * what a dead credential held may be days old, and waits for `resumeChannel`.
 */
export async function liftPause(sql: Sql, channelId: string, now: Date): Promise<void> {
  const [before] = await sql.query<{ reason: string | null }>(LIFT_PAUSE, [channelId]);
  if (before?.reason === 'failures') await releaseHeld(sql, channelId, 'paused', now);
}

function discardedBy(name: string): Diagnosis {
  return {
    class: 'message',
    code: 'discarded',
    cause: `It was held while its channel was paused, and ${name} chose not to send it.`,
    fix: 'Retry it if it still matters.',
  };
}

/** Ends a pause, and sends or discards what it held. */
export async function resumeChannel(context: Context, id: string, input: unknown): Promise<ChannelView> {
  const workspaceId = authorise(context, 'admin');
  const { held } = parseInput(resumeSchema, input);
  const now = context.clock.now();
  await configure(context, 'channels', async (transaction) => {
    const target = await findChannel(context, id, transaction);
    const sql = sqlOf(transaction);
    await sql.query(LIFT_PAUSE, [id]);
    const count = await (held === 'send'
      ? releaseHeld(sql, id, 'paused', now)
      : abandonWaiting(sql, { channelId: id, heldFor: 'paused' }, discardedBy(context.actor.name), now));
    return { result: undefined, audit: { action: 'channel.resumed', target, after: { held, count } } };
  });
  wakeChannels(context, workspaceId, [id]);
  return getChannel(context, id);
}
