import { setTimeout as sleep } from 'node:timers/promises';
import type { Outcome } from '@/lib/channels/kinds/outcome';
import { statusCallbackUrl } from '@/lib/channels/kinds/twilio/callback-url';
import { finalOutcome } from '@/lib/channels/kinds/twilio/status';
import { openChannel } from '@/lib/channels/open';
import { recordReceipt } from '@/lib/dispatch/receipts';
import type { Delivery } from '@/lib/platform/db/generated/client';
import { AppError } from '@/lib/platform/errors';
import { exclusively } from '@/lib/platform/exclusive';
import { isId } from '@/lib/platform/ids';
import { isRecord } from '@/lib/platform/json';
import type { Runtime } from '@/lib/platform/runtime';
import { badSignature, isSignedFor, type TwilioRequest } from './twilio-signature';

export interface TwilioStatus extends TwilioRequest {
  channelId: string;
  deliveryId: string;
}

const POLL_MS = 100;
/** Ten seconds; Twilio waits fifteen for an answer. */
const MOST_POLLS = 100;

/** An unknown channel is refused like a bad signature, so that ids cannot be probed. */
async function authenticate(runtime: Runtime, status: TwilioStatus): Promise<string> {
  const { channelId, deliveryId } = status;
  const channel = await openChannel(runtime, channelId);
  const url = statusCallbackUrl(runtime.settings.publicUrl, channelId, deliveryId);
  if (!channel || !isId(deliveryId) || !isSignedFor(channel, url, status)) throw badSignature();
  return channel.workspaceId;
}

/** Twilio can report a failure before the worker has stored that the message was queued, and reports it once. */
async function onceRecorded(
  runtime: Runtime,
  { channelId, deliveryId }: TwilioStatus,
): Promise<Delivery | null> {
  for (let polls = 0; polls < MOST_POLLS; polls++) {
    const delivery = await runtime.db.delivery.findFirst({ where: { id: deliveryId, channelId } });
    if (!delivery?.leaseUntil || delivery.leaseUntil <= runtime.clock.now()) return delivery;
    await sleep(POLL_MS);
  }
  throw new AppError('unavailable', 'This message is still being sent. Report its status again shortly.');
}

/** Each try is billed, so a phone that was missed gets one more, and none once its news is out of date. */
async function limitRetries({ db }: Runtime, delivery: Delivery, outcome: Outcome): Promise<Outcome> {
  if (outcome.ok || outcome.class !== 'retry') return outcome;
  const { id, incidentId, channelId, address, number } = delivery;
  const giveUp = (why: string): Outcome => ({
    ...outcome,
    class: 'message',
    cause: `${outcome.cause} ${why}`,
  });
  const newer = { incidentId, channelId, address, number: { gt: number } };
  if (incidentId && (await db.delivery.count({ where: newer })) > 0) {
    return giveUp('A newer message about the incident has taken its place.');
  }
  const timesQueued = await db.attempt.count({ where: { deliveryId: id, replyStatus: 201 } });
  return outcome.destinationOnly && timesQueued > 1 ? giveUp('It has been tried again already.') : outcome;
}

/** Takes a status callback. Repeats, steps on the way and news of an earlier try change nothing. */
export async function receiveTwilioStatus(runtime: Runtime, status: TwilioStatus): Promise<void> {
  const workspaceId = await authenticate(runtime, status);
  const { channelId, deliveryId, fields } = status;
  const outcome = finalOutcome(fields);
  if (!outcome) return;

  await exclusively(runtime, `receipt/${deliveryId}`, async () => {
    const delivery = await onceRecorded(runtime, status);
    const sid = fields.get('MessageSid') ?? fields.get('CallSid');
    if (!isRecord(delivery?.providerRef) || delivery.providerRef.id !== sid) return;
    const receipt = { channelId, deliveryId, outcome: await limitRetries(runtime, delivery, outcome) };
    if (await recordReceipt(runtime, receipt)) runtime.live.publish(workspaceId, 'deliveries');
  });
}
