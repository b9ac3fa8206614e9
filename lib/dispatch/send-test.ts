import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { openDraft } from '@/lib/channels/draft';
import { type DraftChannel, findChannel, unsealChannel } from '@/lib/channels/open';
import { channelDraftSchema, type SendResult } from '@/lib/channels/schema';
import { OWN_SOURCE, ownNotice } from '@/lib/events/store';
import { parseInput } from '@/lib/platform/errors';
import { sendToOne } from './direct';
import type { Recording } from './record';
import { sendIfVerified } from './verified';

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
