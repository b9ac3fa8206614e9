import { z } from 'zod';
import { readReply } from '../app-reply';
import { keepCard, nonePicked } from '../living-card';
import type { Success } from '../outcome';
import type { SendContext } from '../types';
import { graphCalls } from './api';
import { parseChannelLink } from './channel-link';
import type { GraphMessage } from './render';
import type { TeamsGraphConfig } from './settings';

const placeSchema = z.object({ id: z.string() });
type Place = z.output<typeof placeSchema>;

export async function send(message: GraphMessage, context: SendContext<TeamsGraphConfig>): Promise<Success> {
  const channel = parseChannelLink(context.address ?? context.config.destination ?? '');
  if (!channel) throw nonePicked('Teams channel');
  const call = graphCalls(context);
  const messages = `/teams/${channel.teamId}/channels/${encodeURIComponent(channel.channelId)}/messages`;
  const pathOf = ({ id }: Place): string => `${messages}/${encodeURIComponent(id)}`;
  const edit = (place: Place): Promise<unknown> =>
    call('PATCH', pathOf(place), { attachments: [], ...message });

  return keepCard(context, {
    destination: `${channel.teamId}/${channel.channelId}`,
    place: placeSchema,
    post: async () => readReply('Microsoft Graph', placeSchema, await call('POST', messages, message)),
    edit: context.config.editCards ? edit : undefined,
    reply: (place) => call('POST', `${pathOf(place)}/replies`, message),
    isGone: ({ code }) => code === 'http_404',
    // Editing needs its own permission, and the card may be another account's.
    isUneditable: ({ code }) => code === 'http_403',
  });
}
