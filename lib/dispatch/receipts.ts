import type { Outcome } from '@/lib/channels/kinds/outcome';
import { openChannel } from '@/lib/channels/open';
import { envelopeOf } from '@/lib/deliveries/read';
import { wakeChannels } from '@/lib/deliveries/wake';
import { contentOf } from '@/lib/events/store';
import { later } from '@/lib/platform/clock';
import { isId, newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { reportWithoutRequest } from './bare-reports';
import { lockState } from './channel-state';
import { LEASE_MS } from './lease';
import { observeSends } from './observe';
import { writeReports } from './record';

export interface Receipt {
  channelId: string;
  deliveryId: string;
  outcome: Outcome;
}

// Only a message that stands as merely accepted moves, so a repeated or late callback changes nothing.
const STILL_ACCEPTED = `id = $1 AND channel_id = $2 AND status = 'delivered' AND receipt = 'accepted'`;
const CONFIRM = `UPDATE deliveries SET receipt = 'confirmed' WHERE ${STILL_ACCEPTED}`;
const REOPEN = `UPDATE deliveries SET finished_at = NULL, lease_id = $3 WHERE ${STILL_ACCEPTED}`;

/** A provider's later word on a message that it had accepted. Answers whether anything changed. */
export async function recordReceipt(
  runtime: Runtime,
  { channelId, deliveryId, outcome }: Receipt,
): Promise<boolean> {
  const channel = await openChannel(runtime, channelId);
  const where = { id: deliveryId, channelId };
  const row =
    channel && isId(deliveryId) && (await runtime.db.delivery.findFirst({ where, include: { event: true } }));
  if (!channel || !row) return false;

  const now = runtime.clock.now();
  const { address, giveUpAt } = row;
  const lease = { leaseId: newId(), leaseUntil: later(now, LEASE_MS) };
  const failures = row.attemptCount - row.replayedAfter;
  const job = {
    ...envelopeOf(row),
    ...lease,
    content: contentOf(row.event),
    address,
    thread: null,
    failures,
    giveUpAt,
  };
  const reports = [reportWithoutRequest(job, outcome, now)];
  const recorded = await runtime.sql.transaction(async (sql) => {
    await lockState(sql, channelId);
    if (outcome.ok)
      return (await sql.execute(CONFIRM, [deliveryId, channelId])) > 0 ? 'confirmed' : undefined;
    if ((await sql.execute(REOPEN, [deliveryId, channelId, lease.leaseId])) === 0) return undefined;
    const manner = row.event.outcome === 'direct' ? 'direct' : 'queued';
    return writeReports(runtime, sql, { channel, reports, manner });
  });
  if (!recorded) return false;
  const failure = recorded === 'confirmed' ? undefined : recorded;
  wakeChannels(runtime, channel.workspaceId, [channelId, ...(failure?.toWake ?? [])]);
  if (failure) observeSends(runtime, channel, reports, failure.verdicts);
  return true;
}
