import { classifyTwilio, phoneKindParts, postToTwilio, type TwilioReply } from '../twilio/api';
import { REPLIES_PATH } from '../twilio/callback-url';
import type { ChannelKind, SendContext } from '../types';
import { renderSms, type SmsBody } from './render';
import { MESSAGING_SERVICE, type SmsConfig, smsSettings } from './settings';

interface SmsReply extends TwilioReply {
  segments: number;
}

async function send({ text, segments }: SmsBody, context: SendContext<SmsConfig>): Promise<SmsReply> {
  const { from, validitySeconds } = context.config;
  const reply = await postToTwilio(context, 'Messages', {
    [MESSAGING_SERVICE.test(from) ? 'MessagingServiceSid' : 'From']: from,
    Body: text,
    ValidityPeriod: String(validitySeconds),
  });
  return { ...reply, segments };
}

export const sms: ChannelKind<SmsConfig, SmsBody, SmsReply> = {
  ...phoneKindParts,
  id: 'sms',
  label: 'SMS',
  description: 'Texts a phone through Twilio.',
  setup: [
    'Copy the account SID and auth token from the Twilio console’s first page.',
    'Choose an SMS-capable number of that account. Texts to the United States need it registered first.',
    `To acknowledge by reply, set the number’s “A message comes in” webhook to Tocsin’s public address followed by ${REPLIES_PATH}, with HTTP POST.`,
  ],
  previewFormat: 'sms',
  settings: smsSettings,
  pace: { intervalMs: 1000, burst: 5 },
  digests: true,
  usesSmsQuota: true,
  render: renderSms,
  send,
  classify: (reply, { config, now }) =>
    classifyTwilio(reply, now, { units: reply.segments, rate: config.costPerSegment }),
};
