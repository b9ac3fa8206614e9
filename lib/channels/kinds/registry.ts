import { email } from './email';
import { discord } from './discord';
import { googleChat } from './google-chat';
import { googleChatApp } from './google-chat-app';
import { inbox } from './inbox';
import { mattermost } from './mattermost';
import { ntfy } from './ntfy';
import { pagerduty } from './pagerduty';
import { slack } from './slack';
import { slackApp } from './slack-app';
import { teams } from './teams';
import { teamsGraph } from './teams-graph';
import { telegram } from './telegram';
import { ses } from './ses';
import { sms } from './sms';
import type { ChannelKind } from './types';
import { voice } from './voice';
import { webhook } from './webhook';

/** In the order in which they are offered. */
export const CHANNEL_KINDS: readonly ChannelKind[] = [
  slack,
  slackApp,
  teams,
  teamsGraph,
  googleChat,
  googleChatApp,
  discord,
  mattermost,
  telegram,
  ntfy,
  pagerduty,
  email,
  ses,
  sms,
  voice,
  webhook,
  inbox,
];

const KINDS_BY_ID = new Map(CHANNEL_KINDS.map((kind) => [kind.id, kind]));

export function findKind(id: string): ChannelKind | undefined {
  return KINDS_BY_ID.get(id);
}

/** The kind that a pasted URL belongs to. Anything unknown or unreadable is a plain webhook. */
export function inferKind(url: string): ChannelKind {
  const parsed = URL.parse(url.trim());
  return (parsed && CHANNEL_KINDS.find((kind) => kind.recognises?.(parsed))) ?? webhook;
}
