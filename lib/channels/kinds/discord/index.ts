import type { HttpReply } from '@/lib/platform/network/types';
import { oneLine, shorten } from '@/lib/platform/text';
import { mayEditInPlace } from '../card';
import { failureByCode, httpFailure, isSuccess, waitFromSeconds } from '../classify';
import { jsonRequest, replyObject } from '../json-request';
import type { Outcome } from '../outcome';
import type { ChannelKind, ClassifyContext, SendContext } from '../types';
import { extendUrl, hostOf } from '../urls';
import { type DiscordBody, renderContent, renderEmbed } from './embed';
import { CLOSED_THREAD, DISCORD_ERRORS, UNKNOWN_CHANNEL, UNKNOWN_MESSAGE } from './errors';
import { type DiscordConfig, discordSettings, isDiscordUrl } from './settings';

const HEADERS = { 'user-agent': 'DiscordBot (https://www.npmjs.com/package/tocsin, 1)' };
const TARGET_GONE = [UNKNOWN_MESSAGE, UNKNOWN_CHANNEL, ...CLOSED_THREAD];

function isTargetGone(reply: HttpReply): boolean {
  return TARGET_GONE.includes(Number(replyObject(reply).code));
}

async function send(body: DiscordBody, context: SendContext<DiscordConfig>): Promise<HttpReply> {
  const { config, message, thread } = context;
  const forumPost = config.forum && typeof thread?.channelId === 'string' ? thread.channelId : undefined;
  // Without `wait`, Discord answers 204 even for a message that it did not keep.
  const post = (threadId: string | undefined, payload: object): Promise<HttpReply> =>
    context.http(jsonRequest(extendUrl(config.url, { wait: 'true', thread_id: threadId }), payload, HEADERS));

  if (typeof thread?.id === 'string' && mayEditInPlace(message)) {
    const path = `/messages/${encodeURIComponent(thread.id)}`;
    const url = extendUrl(config.url, { thread_id: forumPost ?? config.threadId }, path);
    // An edit keeps whatever it does not name, such as the text of an earlier plain message.
    const edited = await context.http(
      jsonRequest(url, { content: '', embeds: [], ...body }, HEADERS, 'PATCH'),
    );
    if (!isTargetGone(edited)) return edited;
  }
  if (!config.forum) return post(config.threadId, body);
  const added = forumPost && (await post(forumPost, body));
  if (added && !isTargetGone(added)) return added;
  return post(undefined, { ...body, thread_name: shorten(oneLine(message.title), 100) || 'Untitled' });
}

function classify(reply: HttpReply, { now }: ClassifyContext<DiscordConfig>): Outcome {
  const { id, channel_id: channelId, code, retry_after: retryAfter } = replyObject(reply);
  if (!isSuccess(reply)) {
    const failure = httpFailure('Discord', reply, now, failureByCode(DISCORD_ERRORS, code));
    return { ...failure, waitMs: waitFromSeconds(retryAfter) ?? failure.waitMs };
  }
  const isSpent = reply.headers['x-ratelimit-remaining'] === '0';
  return {
    ok: true,
    receipt: 'confirmed',
    ref: typeof id === 'string' && typeof channelId === 'string' ? { id, channelId } : undefined,
    waitMs: isSpent ? waitFromSeconds(reply.headers['x-ratelimit-reset-after']) : undefined,
  };
}

export const discord: ChannelKind<DiscordConfig, DiscordBody, HttpReply> = {
  id: 'discord',
  label: 'Discord',
  description: 'Posts embeds through a webhook, and edits them as an incident is acknowledged or resolved.',
  setup: [
    'In the Discord channel’s settings, choose Integrations, then Webhooks.',
    'Choose New Webhook, then Copy Webhook URL.',
  ],
  group: 'chat',
  previewFormat: 'discord',
  settings: discordSettings,
  // 5 at once and 30 in a minute. The reply's headers may ask for less.
  pace: { intervalMs: 2400, burst: 5 },
  digests: true,
  render: renderEmbed,
  renderPlain: renderContent,
  send,
  classify,
  recognises: isDiscordUrl,
  describe: ({ url }) => hostOf(url),
};
