import { email } from './email';
import { inbox } from './inbox';
import { ses } from './ses';
import { sms } from './sms';
import type { ChannelKind } from './types';
import { voice } from './voice';
import { webhook } from './webhook';

/** In the order in which they are offered. */
export const CHANNEL_KINDS: readonly ChannelKind[] = [
  // One line for each kind.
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
