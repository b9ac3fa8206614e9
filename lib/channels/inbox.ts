import { authorise, type Context } from '@/lib/access/context';
import { toMessage } from '@/lib/deliveries/message';
import { envelopeOf } from '@/lib/deliveries/read';
import { contentOf } from '@/lib/events/store';
import { parseInput } from '@/lib/platform/errors';
import { newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { buildCard } from './kinds/card';
import { inbox } from './kinds/inbox';
import { cardOptionsSchema } from './kinds/message';
import { type InboxMessage, inboxQuerySchema } from './schema';

/** What was delivered to inbox channels, drawn with each channel's present card options. */
export async function listInbox(context: Context, input: unknown): Promise<Page<InboxMessage>> {
  const workspaceId = authorise(context, 'viewer');
  const { channelId, ...page } = parseInput(inboxQuerySchema, input);
  const channels = await context.db.channel.findMany({
    where: { workspaceId, kind: inbox.id, id: channelId },
  });
  const cards = new Map<string | null, unknown>(channels.map(({ id, card }) => [id, card]));
  const rows = await context.db.delivery.findMany({
    ...newestFirst(page, { channelId: { in: channels.map(({ id }) => id) }, status: 'delivered' as const }),
    include: { event: true },
  });
  return toPage(rows, page, (row) => {
    const message = toMessage(envelopeOf(row), contentOf(row.event), context.settings.publicUrl);
    return {
      id: row.id,
      channelId: row.channelId,
      channelName: row.channelName,
      deliveredAt: (row.finishedAt ?? row.createdAt).toISOString(),
      incidentId: row.incidentId,
      body: inbox.render(buildCard(message, cardOptionsSchema.parse(cards.get(row.channelId))), {}).body,
    };
  });
}
