import type { Card } from '../card';
import { fitCard } from '../fit';
import { settingsObject } from '../settings';
import type { ChannelKind } from '../types';

export type InboxBody = Pick<Card, 'title' | 'body' | 'facts' | 'links' | 'statusLine' | 'tone' | 'icon'>;

function draw({ title, body, facts, links, statusLine, tone, icon }: Card): InboxBody {
  return { title, body, facts, links, statusLine, tone, icon };
}

/** Sends nothing: the console shows this kind's deliveries. */
export const inbox: ChannelKind<object, InboxBody, null> = {
  id: 'inbox',
  label: 'Inbox',
  description: 'Shows messages here in the console. Needs no outside account.',
  setup: [],
  group: 'other',
  previewFormat: 'inbox',
  settings: settingsObject({}),
  pace: null,
  digests: false,
  render: (card) => fitCard(card, { total: 64_000, unit: 'bytes', link: 8192 }, draw),
  send: () => Promise.resolve(null),
  classify: () => ({ ok: true, receipt: 'confirmed' }),
  describe: () => 'This console',
};
