import { SECOND } from '@/lib/platform/clock';
import type { Success } from '../outcome';
import type { ChannelKind } from '../types';
import { parseChannelLink } from './channel-link';
import { teamsDirectory } from './directory';
import { type GraphMessage, render, renderPlain } from './render';
import { send } from './send';
import { type TeamsGraphConfig, teamsGraphSettings } from './settings';
import { microsoftSignIn } from './sign-in';

function describe({ destination = '' }: TeamsGraphConfig): string {
  const channel = parseChannelLink(destination);
  return channel?.name ?? channel?.channelId ?? 'No channel picked';
}

export const teamsGraph: ChannelKind<TeamsGraphConfig, GraphMessage, Success> = {
  id: 'teams-graph',
  label: 'Teams account',
  description: 'One card for each incident, posted through Microsoft Graph by an account that you connect.',
  setup: [
    'Register an app in Microsoft Entra with the delegated permissions ChannelMessage.Send, ChannelMessage.ReadWrite, Team.ReadBasic.All and Channel.ReadBasic.All.',
    'Add a Web redirect URI: Tocsin’s public address followed by /api/callbacks/oauth. Create a client secret.',
    'Save this channel, press Connect and sign in with the account that is to post. Then pick the Teams channel.',
  ],
  group: 'chat',
  previewFormat: 'adaptive-card',
  settings: teamsGraphSettings,
  pace: { intervalMs: SECOND, burst: 2 },
  digests: true,
  render,
  renderPlain,
  send,
  // A message takes several calls, so each is classified as it is answered.
  classify: (success) => success,
  advise: ({ destination }) => (destination ? [] : ['Nothing can be sent until a Teams channel is picked.']),
  describe,
  oauth: microsoftSignIn,
  directory: teamsDirectory,
};
