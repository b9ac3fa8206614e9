import { SECOND } from '@/lib/platform/clock';
import type { Success } from '../outcome';
import type { ChannelKind } from '../types';
import { slackDirectory } from './directory';
import { render, renderPlain, type SlackAppBody } from './render';
import { send } from './send';
import { type SlackAppConfig, slackAppSettings } from './settings';

export const slackApp: ChannelKind<SlackAppConfig, SlackAppBody, Success> = {
  id: 'slack-app',
  label: 'Slack app',
  description: 'One card for each incident, with buttons, in any channel or direct message.',
  setup: [
    'Create an app at api.slack.com/apps with the bot scopes chat:write, channels:read, groups:read, users:read, users:read.email and files:write.',
    'Install it, copy its Bot User OAuth Token, and /invite it to the channel.',
    'For buttons, copy its signing secret too, and switch Interactivity on with Tocsin’s public address followed by /api/callbacks/slack.',
  ],
  group: 'chat',
  previewFormat: 'slack',
  settings: slackAppSettings,
  pace: { intervalMs: SECOND, burst: 3 },
  digests: true,
  attaches: true,
  render,
  renderPlain,
  send,
  // A message takes several calls, so each is classified as it is answered.
  classify: (success) => success,
  advise: ({ destination }) =>
    destination ? [] : ['With no channel or member picked, this channel can send only personal messages.'],
  describe: ({ destination }) => destination ?? 'Personal messages only',
  directory: slackDirectory,
};
