import type { Context } from '@/lib/access/context';
import type { DraftChannel } from '@/lib/channels/open';
import type { SendResult } from '@/lib/channels/schema';
import type { NormalEvent } from '@/lib/events/schema';
import { stampEvent } from '@/lib/events/store';
import { later, MINUTE } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { diagnosisOf } from './channel-state';
import type { Job, SendReport } from './job';
import { announcementOf, planDelivery, type PlannedDelivery, savePlan } from './plan';
import { type Recording, recordReports } from './record';

/** Not renewed, so it covers the slowest send. If this process dies first, a worker takes the message over. */
const DIRECT_LEASE_MS = 2 * MINUTE;

export interface DirectSend {
  event: NormalEvent;
  source: string;
  manner: Recording['manner'];
  address?: string;
  recipient?: Pick<PlannedDelivery, 'recipientId' | 'recipientName' | 'sealedAddress'>;
  send: (channel: DraftChannel, job: Job) => Promise<SendReport>;
}

function toResult(channel: DraftChannel, { job, attempts, outcome, warnings }: SendReport): SendResult {
  const durationMs = attempts.reduce((sum, attempt) => sum + attempt.durationMs, 0);
  const result = { channelId: channel.id, deliveryId: job.id, success: outcome.ok, warnings, durationMs };
  if (outcome.ok) return { ...result, receipt: outcome.receipt };
  return { ...result, error: `${outcome.cause} ${outcome.fix}`, diagnosis: diagnosisOf(outcome) };
}

/** Logs the message, sends it from this process, and answers with what came of it. */
export async function sendDirectly(
  context: Context,
  channels: DraftChannel[],
  direct: DirectSend,
): Promise<SendResult[]> {
  const { workspaceId } = context.actor;
  const now = context.clock.now();
  const event = stampEvent(direct.event, { workspaceId, source: direct.source, receivedAt: now }, 'direct');
  const own = {
    ...direct.recipient,
    address: direct.address ?? null,
    leaseId: newId(),
    leaseUntil: later(now, DIRECT_LEASE_MS),
  };
  const planned = channels.map((channel) => ({
    channel,
    delivery: { ...planDelivery(announcementOf(event), { ...channel, kind: channel.kind.id }, now), ...own },
  }));
  await savePlan(
    context.sql,
    [event],
    planned.map(({ delivery }) => delivery),
  );
  context.live.publish(workspaceId, 'events');
  return Promise.all(
    planned.map(async ({ channel, delivery }) => {
      const report = await direct.send(channel, {
        ...delivery,
        content: event,
        thread: null,
        failures: 0,
        giveUpAt: null,
      });
      const refusedHere = !report.outcome.ok && report.attempts.every(({ request }) => !request);
      await recordReports(context, {
        channel,
        reports: [report],
        manner: refusedHere ? 'aside' : direct.manner,
      });
      return toResult(channel, report);
    }),
  );
}

export async function sendToOne(
  context: Context,
  channel: DraftChannel,
  direct: DirectSend,
): Promise<SendResult> {
  const [result] = await sendDirectly(context, [channel], direct);
  return result as SendResult;
}
