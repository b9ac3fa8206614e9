import type { z } from 'zod';
import type { HttpReply } from '@/lib/platform/network/types';
import { isSuccess } from '../classify';
import { jsonRequest } from '../json-request';
import { settingsObject, textField, urlField } from '../settings';
import type { ChannelKind } from '../types';
import { CUT_OFF, hostOf } from '../urls';
import { mattermostFailure } from './errors';
import { type MattermostBody, renderPlainPost, renderPost } from './post';

const settings = settingsObject({
  url: urlField({
    label: 'Webhook URL',
    placeholder: 'https://mattermost.example.com/hooks/…',
    fault: ({ pathname }) =>
      /\/hooks\/?$/.test(pathname) ? `${CUT_OFF}: the webhook’s id follows /hooks/` : undefined,
  }),
  channel: textField({
    label: 'Mattermost channel',
    help: 'Posts here instead of the webhook’s own channel. Use the name in the channel’s URL.',
    placeholder: 'town-square',
    maxLength: 100,
    optional: true,
    advanced: true,
  }),
});

export const mattermost: ChannelKind<z.output<typeof settings>, MattermostBody, HttpReply> = {
  id: 'mattermost',
  label: 'Mattermost',
  description: 'Posts cards to one Mattermost channel through a webhook.',
  setup: [
    'In Mattermost’s product menu, choose Integrations, then Incoming Webhooks.',
    'Add one for the channel and copy its URL.',
  ],
  group: 'chat',
  previewFormat: 'mattermost',
  settings,
  pace: { intervalMs: 200, burst: 20 },
  digests: true,
  render: renderPost,
  renderPlain: renderPlainPost,
  send: (body, context) =>
    context.http(jsonRequest(context.config.url, { ...body, channel: context.config.channel })),
  classify: (reply, { now }) =>
    isSuccess(reply) ? { ok: true, receipt: 'confirmed' } : mattermostFailure(reply, now),
  // It is self-hosted, so only the shape of the path hints at it.
  recognises: ({ pathname }) => /\/hooks\/[a-z\d]{26}$/.test(pathname),
  describe: ({ url, channel }) => (channel ? `${channel} on ${hostOf(url)}` : hostOf(url)),
};
