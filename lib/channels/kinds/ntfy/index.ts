import type { z } from 'zod';
import type { HttpReply } from '@/lib/platform/network/types';
import { failureByCode, httpFailure, isSuccess } from '../classify';
import { jsonRequest, replyObject } from '../json-request';
import { secretField, settingsObject, textField, urlField } from '../settings';
import type { ChannelKind, SendContext } from '../types';
import { hostOf, isOnDomain } from '../urls';
import { NTFY_ERRORS } from './errors';
import { type NtfyBody, renderBareNotification, renderNotification } from './notification';

const TOPIC_IN_PATH = /\/([\w-]{1,64})\/?$/;

const settings = settingsObject({
  url: urlField({
    label: 'Topic URL',
    help: 'On an open server, anyone who knows the topic can read it. Choose a name that is hard to guess.',
    placeholder: 'https://ntfy.sh/your-topic',
    fault: ({ pathname }) =>
      TOPIC_IN_PATH.test(pathname)
        ? undefined
        : 'Must end in the topic: up to 64 letters, digits, hyphens and underscores',
  }),
  accessToken: secretField({
    label: 'Access token',
    help: 'For a protected topic.',
    placeholder: 'tk_…',
    pattern: [/^[!-~]+$/, 'A token has no spaces or accents'],
    optional: true,
  }),
  username: textField({ label: 'User name', help: 'Instead of a token.', optional: true, advanced: true }),
  password: secretField({ label: 'Password', optional: true, advanced: true }),
}).refine(({ username, password }) => !username === !password, {
  path: ['password'],
  error: 'Give both a user name and a password, or neither',
});

type NtfyConfig = z.output<typeof settings>;

function authorisation(context: SendContext<NtfyConfig>): Record<string, string> {
  const { config } = context;
  if (config.accessToken) return { authorization: `Bearer ${config.accessToken}` };
  if (!config.username) return {};
  const credentials = Buffer.from(`${config.username}:${config.password}`).toString('base64');
  context.conceal(credentials);
  return { authorization: `Basic ${credentials}` };
}

/** JSON goes to the server's root. At the topic's own URL it would be shown as the message. */
function send(body: NtfyBody, context: SendContext<NtfyConfig>): Promise<HttpReply> {
  const server = new URL(context.config.url);
  const topic = context.address ?? TOPIC_IN_PATH.exec(server.pathname)?.[1] ?? '';
  server.pathname = server.pathname.replace(TOPIC_IN_PATH, '/');
  context.conceal(topic);
  return context.http(jsonRequest(server.href, { topic, ...body }, authorisation(context)));
}

export const ntfy: ChannelKind<NtfyConfig, NtfyBody, HttpReply> = {
  id: 'ntfy',
  label: 'ntfy',
  description: 'Pushes notifications to phones and desktops, through ntfy.sh or your own server.',
  setup: [
    'Subscribe to a topic in the ntfy app.',
    'Enter the topic’s URL, and a token if the topic is protected.',
  ],
  group: 'phone',
  previewFormat: 'ntfy',
  settings,
  pace: { intervalMs: 5000, burst: 50 },
  digests: true,
  render: renderNotification,
  renderPlain: renderBareNotification,
  send,
  classify: (reply, { now }) =>
    isSuccess(reply)
      ? { ok: true, receipt: 'accepted' }
      : httpFailure('ntfy', reply, now, failureByCode(NTFY_ERRORS, replyObject(reply).code)),
  recognises: (url) => isOnDomain(url, 'ntfy.sh'),
  advise: ({ url, accessToken, username }) =>
    isOnDomain(new URL(url), 'ntfy.sh') && !accessToken && !username
      ? ['Without a paid plan, ntfy.sh takes 250 messages a day.']
      : [],
  describe: ({ url }) => hostOf(url),
};
