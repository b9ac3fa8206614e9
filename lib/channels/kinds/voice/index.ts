import { classifyTwilio, phoneKindParts, postToTwilio, type TwilioReply } from '../twilio/api';
import type { ChannelKind } from '../types';
import { renderCall, type VoiceBody } from './render';
import { type VoiceConfig, voiceSettings } from './settings';

export const voice: ChannelKind<VoiceConfig, VoiceBody, TwilioReply> = {
  ...phoneKindParts,
  id: 'voice',
  label: 'Phone call',
  description: 'Calls a phone through Twilio and reads the alert aloud.',
  setup: [
    'Copy the account SID and auth token from the Twilio console’s first page.',
    'Choose a voice-capable number of that account, and allow the recipient’s country under Geo permissions.',
    'Pressing 1 in a call acknowledges the incident, if Tocsin has a public address. That needs no set-up in Twilio.',
  ],
  previewFormat: 'voice',
  settings: voiceSettings,
  pace: { intervalMs: 1000, burst: 5 },
  digests: true,
  render: renderCall,
  send: ({ twiml }, context) =>
    postToTwilio(context, 'Calls', {
      From: context.config.from,
      Twiml: twiml,
      Timeout: String(context.config.ringSeconds),
    }),
  classify: (reply, { config, now }) => classifyTwilio(reply, now, { units: 1, rate: config.costPerCall }),
};
