import type { z } from 'zod';
import type { HttpReply } from '@/lib/platform/network/types';
import { isSuccess } from '../classify';
import { jsonRequest } from '../json-request';
import { settingsObject, urlField } from '../settings';
import type { ChannelKind } from '../types';
import { CUT_OFF, extendUrl, hostOf, isOnDomain } from '../urls';
import {
  createMessageQuery,
  type GoogleChatMessage,
  renderGoogleChatCard,
  renderGoogleChatText,
} from './card';
import { googleChatFailure } from './errors';

function recognises(url: URL): boolean {
  return isOnDomain(url, 'chat.googleapis.com');
}

function fault(url: URL): string | undefined {
  if (isOnDomain(url, 'chat.google.com', 'mail.google.com')) {
    return 'This is a link to a space, not a webhook. Create one under the space’s Apps & integrations';
  }
  const isWhole = url.searchParams.get('key') && url.searchParams.get('token');
  return recognises(url) && !isWhole
    ? `${CUT_OFF}: a Google Chat webhook has both a key= and a token= part`
    : undefined;
}

const settings = settingsObject({
  url: urlField({ label: 'Webhook URL', placeholder: 'https://chat.googleapis.com/v1/spaces/…', fault }),
});

export const googleChat: ChannelKind<z.output<typeof settings>, GoogleChatMessage, HttpReply> = {
  id: 'google-chat',
  label: 'Google Chat',
  description: 'Posts cards to one space through a webhook, with a thread for each incident.',
  setup: [
    'In the space’s menu, choose Apps & integrations, then Add webhooks. This needs Google Workspace.',
    'Name the webhook and copy its URL.',
  ],
  group: 'chat',
  previewFormat: 'google-chat',
  settings,
  pace: { intervalMs: 1000, burst: 1 },
  digests: true,
  render: renderGoogleChatCard,
  renderPlain: renderGoogleChatText,
  send: (body, context) =>
    context.http(
      jsonRequest(extendUrl(context.config.url, createMessageQuery(body, context.message.id)), body),
    ),
  classify: (reply, { now }) =>
    isSuccess(reply) ? { ok: true, receipt: 'confirmed' } : googleChatFailure(reply, now),
  recognises,
  describe: ({ url }) => hostOf(url),
};
