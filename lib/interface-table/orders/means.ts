import { parseMailbox } from '@/lib/channels/kinds/mail/mailbox';
import { unsealChannel } from '@/lib/channels/open';
import { type InterfaceSettings, SLACK_KINDS } from '@/lib/data-sources/schema';
import type { Runtime } from '@/lib/platform/runtime';
import type { TakenRow } from '../table/take';
import type { Carrier, Means } from './order';

/** Oldest first, which is the order in which "any sender" tries them. */
export async function loadCarriers(runtime: Runtime, workspaceId: string): Promise<Carrier[]> {
  const where = { workspaceId, kind: { in: ['email', 'ses', ...SLACK_KINDS] } };
  return (await runtime.db.channel.findMany({ where, orderBy: { id: 'asc' } })).map((row) => {
    const { id, name, kind, enabled } = row;
    const { from, destination } = unsealChannel(runtime, row).config;
    const sender = typeof from === 'string' ? parseMailbox(from)?.address.toLowerCase() : undefined;
    return { id, name, kind, enabled, from: sender, hasDestination: Boolean(destination) };
  });
}

export async function loadMeans(
  runtime: Runtime,
  workspaceId: string,
  settings: InterfaceSettings,
  rows: TakenRow[],
): Promise<Means> {
  const hasHtml = rows.some(({ values }) => /html/i.test(values.body_type));
  return {
    settings,
    channels: await loadCarriers(runtime, workspaceId),
    toText: hasHtml ? (await import('./html-text')).htmlToText : String,
  };
}
