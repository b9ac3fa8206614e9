import { z } from 'zod';
import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { openDraft } from '@/lib/channels/draft';
import type { Failure } from '@/lib/channels/kinds/outcome';
import { MASK } from '@/lib/channels/masking';
import { type DraftChannel, findChannel, unsealChannel } from '@/lib/channels/open';
import { redactorFor } from '@/lib/channels/redaction';
import { channelDraftSchema, type SendResult } from '@/lib/channels/schema';
import { normaliseEvent } from '@/lib/events/normalise';
import { type EventInput, eventInputSchema, type NormalEvent } from '@/lib/events/schema';
import { API_SOURCE, OWN_SOURCE, ownNotice, stampEvent } from '@/lib/events/store';
import { later, MINUTE } from '@/lib/platform/clock';
import { AppError, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { idSchema } from '@/lib/platform/schema-parts';
import { describeDuration } from '@/lib/platform/text';
import { diagnosisOf } from './channel-state';
import type { Job, SendReport } from './job';
import { announcementOf, planDelivery, type PlannedDelivery, savePlan } from './plan';
import { type Recording, recordReports } from './record';
import { reportWithoutRequest, sendJob } from './send';
import { sendIfVerified } from './verified';

/** Not renewed, so it covers the slowest send. If this process dies first, a worker takes the message over. */
const DIRECT_LEASE_MS = 2 * MINUTE;

const sendInputSchema = z.strictObject({
  channelIds: z.array(idSchema).min(1).max(100),
  event: eventInputSchema,
});

interface DirectSend {
  event: NormalEvent;
  source: string;
  manner: Recording['manner'];
  address?: string;
  recipient?: PersonalMessage['recipient'];
  send: (channel: DraftChannel, job: Job) => Promise<SendReport>;
}

function toResult(channel: DraftChannel, { job, attempts, outcome, warnings }: SendReport): SendResult {
  const durationMs = attempts.reduce((sum, attempt) => sum + attempt.durationMs, 0);
  const result = { channelId: channel.id, deliveryId: job.id, success: outcome.ok, warnings, durationMs };
  if (outcome.ok) return { ...result, receipt: outcome.receipt };
  return { ...result, error: `${outcome.cause} ${outcome.fix}`, diagnosis: diagnosisOf(outcome) };
}

/** Logs the message, sends it from this process, and answers with what came of it. */
async function sendDirectly(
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

async function sendToOne(context: Context, channel: DraftChannel, direct: DirectSend): Promise<SendResult> {
  const [result] = await sendDirectly(context, [channel], direct);
  return result as SendResult;
}

async function refusalFor(context: Context, { id, enabled }: DraftChannel): Promise<Failure | undefined> {
  const refused = { ok: false, class: 'message' } as const;
  if (!enabled)
    return {
      ...refused,
      code: 'channel_disabled',
      cause: 'The channel is switched off.',
      fix: 'Switch it on, then retry.',
    };
  const state = id ? await context.db.channelState.findUnique({ where: { channelId: id } }) : null;
  const waitMs = (state?.blockedUntil?.getTime() ?? 0) - context.clock.now().getTime();
  if (waitMs <= 0) return undefined;
  const fix = `Try again in ${describeDuration(Math.max(waitMs, 1000))}.`;
  return {
    ...refused,
    class: 'retry',
    code: 'rate_limited',
    cause: 'The destination has asked Tocsin to wait.',
    fix,
  };
}

/** Sends now, past filters, once. A failure is reported to the caller and logged, not retried. */
export async function sendNow(context: Context, input: unknown): Promise<SendResult[]> {
  const workspaceId = authorise(context, 'responder');
  const { channelIds, event } = parseInput(sendInputSchema, input);
  const rows = await context.db.channel.findMany({ where: { workspaceId, id: { in: channelIds } } });
  const channels = [...new Set(channelIds)].map((id) => {
    const row = rows.find((each) => each.id === id);
    if (!row) throw new AppError('not-found', `channelIds: there is no channel ${id} in this workspace.`);
    return unsealChannel(context, row);
  });
  const send: DirectSend['send'] = async (channel, job) => {
    const refusal = await refusalFor(context, channel);
    return refusal
      ? reportWithoutRequest(job, refusal, context.clock.now())
      : sendIfVerified(context, channel, job);
  };
  return sendDirectly(context, channels, {
    event: normaliseEvent(event),
    source: API_SOURCE,
    manner: 'direct',
    send,
  });
}

async function sendTest(
  context: Context,
  channel: DraftChannel,
  manner: Recording['manner'],
): Promise<SendResult> {
  const event = ownNotice({
    type: 'test',
    title: 'Test message from Tocsin',
    body: `${context.actor.name} sent this to check the channel “${channel.name}”. Nothing is wrong.`,
    url: `${context.settings.publicUrl}/channels`,
  });
  const target = channel.id ? { id: channel.id, name: channel.name } : undefined;
  await writeAudit(context.sql, context, { action: 'channel.tested', target });
  return sendToOne(context, channel, {
    event,
    source: OWN_SOURCE,
    manner,
    send: (to, job) => sendIfVerified(context, to, job),
  });
}

/** Works on a paused or switched-off channel too. A test that passes ends a pause. */
export async function testChannel(context: Context, id: string): Promise<SendResult> {
  authorise(context, 'responder');
  return sendTest(context, unsealChannel(context, await findChannel(context, id)), 'direct');
}

export async function testDraft(context: Context, input: unknown): Promise<SendResult> {
  authorise(context, 'admin');
  return sendTest(context, await openDraft(context, parseInput(channelDraftSchema, input)), 'aside');
}

export interface PersonalMessage {
  channelId: string;
  address: string;
  /** Whose contact method it is. */
  recipient?: Pick<PlannedDelivery, 'recipientId' | 'recipientName' | 'sealedAddress'>;
  event: EventInput;
  /** Sent as written, and masked wherever the message is stored. */
  secrets?: string[];
}

/** Unless it is a recipient's, the address need not be verified yet. The caller authorises. */
export async function sendToAddress(context: Context, message: PersonalMessage): Promise<SendResult> {
  const { channelId, address, recipient, secrets = [] } = message;
  const channel = unsealChannel(context, await findChannel(context, channelId));
  for (const secret of secrets) redactorFor(channel).conceal(secret);
  const content = normaliseEvent(parseInput(eventInputSchema, message.event));
  const mask = (_key: string, value: unknown): unknown =>
    typeof value === 'string'
      ? secrets.reduce((text, secret) => text.replaceAll(secret, MASK), value)
      : value;
  const event = JSON.parse(JSON.stringify(content, mask)) as NormalEvent;
  const send: DirectSend['send'] = (to, job) =>
    (recipient ? sendIfVerified : sendJob)(context, to, { ...job, content });
  return sendToOne(context, channel, {
    event,
    source: OWN_SOURCE,
    manner: 'direct',
    address,
    recipient,
    send,
  });
}
