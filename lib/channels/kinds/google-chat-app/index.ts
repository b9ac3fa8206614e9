import { SECOND } from '@/lib/platform/clock';
import { type GoogleChatMessage, renderGoogleChatCard, renderGoogleChatText } from '../google-chat/card';
import type { Success } from '../outcome';
import type { ChannelKind } from '../types';
import { spaceDirectory } from './directory';
import { send } from './send';
import { type GoogleChatAppConfig, googleChatAppSettings } from './settings';
import { googleSignIn } from './sign-in';

export const googleChatApp: ChannelKind<GoogleChatAppConfig, GoogleChatMessage, Success> = {
  id: 'google-chat-app',
  label: 'Google Chat app',
  description: 'One message for each incident, edited as it moves, from a Chat app or a connected account.',
  setup: [
    'In a Google Cloud project, enable the Google Chat API and fill in its Configuration page.',
    'To send cards, create a service account, paste its JSON key here and add the app to the space.',
    'To send as a person, create a Web OAuth client whose redirect URI is Tocsin’s public address followed by /api/callbacks/oauth. Save this channel and press Connect.',
  ],
  group: 'chat',
  previewFormat: 'google-chat',
  settings: googleChatAppSettings,
  pace: { intervalMs: SECOND, burst: 2 },
  digests: true,
  render: (card, { authentication }) =>
    authentication === 'service-account' ? renderGoogleChatCard(card) : renderGoogleChatText(card),
  renderPlain: renderGoogleChatText,
  send,
  // A message takes several calls, so each is classified as it is answered.
  classify: (success) => success,
  advise: ({ destination }) => (destination ? [] : ['Nothing can be sent until a space is picked.']),
  describe: ({ destination }) => destination ?? 'No space picked',
  oauth: googleSignIn,
  directory: spaceDirectory,
};
