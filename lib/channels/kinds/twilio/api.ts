import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpReply } from '@/lib/platform/network/types';
import { httpFailure, isSuccess } from '../classify';
import { badPersonalAddress, noRecipient } from '../no-recipient';
import type { Outcome } from '../outcome';
import type { ChannelKind, SendContext } from '../types';
import { isReachableByTwilio, statusCallbackUrl } from './callback-url';
import { twilioFailure } from './errors';
import { toE164 } from './phone-number';
import type { TwilioConfig } from './settings';

export interface TwilioReply extends HttpReply {
  to: string;
}

function recipientOf({ address, config }: SendContext<TwilioConfig>): string {
  if (address === null && !config.to) throw noRecipient();
  const number = address === null ? config.to : toE164(address);
  if (!number) throw badPersonalAddress('a phone number');
  return number;
}

/** Creates a message or a call. The recipient and the status callback are added to `fields`. */
export async function postToTwilio(
  context: SendContext<TwilioConfig>,
  resource: 'Messages' | 'Calls',
  fields: Record<string, string>,
): Promise<TwilioReply> {
  const { config, channelId, publicUrl, message } = context;
  const to = recipientOf(context);
  const form = new URLSearchParams({ To: to, ...fields });
  if (channelId && config.statusCallbacks && isReachableByTwilio(publicUrl)) {
    form.set('StatusCallback', statusCallbackUrl(publicUrl, channelId, message.id));
  }
  const credentials = Buffer.from(`${config.accountSid}:${config.authToken}`).toString('base64');
  context.conceal(credentials);
  const baseUrl = context.baseUrl('TWILIO', 'https://api.twilio.com');
  const reply = await context.http({
    method: 'POST',
    url: `${baseUrl}/2010-04-01/Accounts/${config.accountSid}/${resource}.json`,
    headers: { authorization: `Basic ${credentials}`, 'content-type': 'application/x-www-form-urlencoded' },
    body: form.toString(),
  });
  return { ...reply, to };
}

/** A 201 means queued. `units` is billed unless Twilio gives its own count, which a messaging service does not. */
export function classifyTwilio(
  reply: TwilioReply,
  now: Date,
  price: { units: number; rate: number },
): Outcome {
  const parsed = parseJsonOrUndefined(reply.text);
  const body = isRecord(parsed) ? parsed : {};
  if (!isSuccess(reply)) return httpFailure('Twilio', reply, now, twilioFailure(Number(body.code)));
  if (typeof body.sid !== 'string') {
    const cause = 'The answer did not come from Twilio: it has no SID.';
    return {
      ok: false,
      class: 'retry',
      code: 'no_sid',
      cause,
      fix: 'Check HTTPS_PROXY and TOCSIN_BASE_URL_TWILIO.',
    };
  }
  const units = Number(body.num_segments) || price.units;
  const cost = Number((units * price.rate).toFixed(6));
  // The number is kept because only it may answer, whatever the channel's own number is by then.
  const ref = { id: body.sid, to: reply.to };
  return { ok: true, receipt: 'accepted', ref, usage: { units, cost } };
}

export const phoneKindParts: Pick<
  ChannelKind<TwilioConfig>,
  'group' | 'describe' | 'addresses' | 'allowance'
> = {
  group: 'phone',
  describe: ({ to }) => to ?? 'Personal messages only',
  addresses: ({ to }) => (to ? [to] : []),
  allowance: ({ monthlyAllowance }) => monthlyAllowance,
};
