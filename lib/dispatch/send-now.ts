import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import type { Failure } from '@/lib/channels/kinds/outcome';
import { type DraftChannel, unsealChannel } from '@/lib/channels/open';
import { sendInputSchema, type SendResult } from '@/lib/channels/schema';
import { normaliseEvent } from '@/lib/events/normalise';
import { API_SOURCE } from '@/lib/events/store';
import { AppError, parseInput } from '@/lib/platform/errors';
import { describeDuration } from '@/lib/platform/text';
import { reportWithoutRequest } from './bare-reports';
import { type DirectSend, sendDirectly } from './direct';
import { sendIfVerified } from './verified';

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
  const { channelIds, event: given } = parseInput(sendInputSchema, input);
  const rows = await context.db.channel.findMany({ where: { workspaceId, id: { in: channelIds } } });
  const channels = [...new Set(channelIds)].map((id) => {
    const row = rows.find((each) => each.id === id);
    if (!row) throw new AppError('not-found', `channelIds: there is no channel ${id} in this workspace.`);
    return unsealChannel(context, row);
  });
  const event = normaliseEvent(given);
  const after = { title: event.title };
  await writeAudit(
    context.sql,
    context,
    ...rows.map((target) => ({ action: 'channel.sent', target, after })),
  );
  const send: DirectSend['send'] = async (channel, job) => {
    const refusal = await refusalFor(context, channel);
    return refusal
      ? reportWithoutRequest(job, refusal, context.clock.now())
      : sendIfVerified(context, channel, job);
  };
  return sendDirectly(context, channels, {
    event,
    source: API_SOURCE,
    manner: 'direct',
    send,
  });
}
