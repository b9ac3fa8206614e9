import type { Context } from '@/lib/access/context';
import { MASK } from '@/lib/channels/masking';
import { findChannel, unsealChannel } from '@/lib/channels/open';
import { redactorFor } from '@/lib/channels/redaction';
import type { SendResult } from '@/lib/channels/schema';
import { normaliseEvent } from '@/lib/events/normalise';
import { type EventInput, eventInputSchema, type NormalEvent } from '@/lib/events/schema';
import { OWN_SOURCE } from '@/lib/events/store';
import { parseInput } from '@/lib/platform/errors';
import { type DirectSend, sendToOne } from './direct';
import { sendJob } from './send';
import { sendIfVerified } from './verified';

export interface PersonalMessage {
  channelId: string;
  address: string;
  /** Whose contact method it is. */
  recipient?: DirectSend['recipient'];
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
