import { z } from 'zod';
import type { HttpReply } from '@/lib/platform/network/types';
import { readReply } from '../app-reply';
import { createMessageQuery, type GoogleChatMessage } from '../google-chat/card';
import { keepCard, nonePicked } from '../living-card';
import type { Success } from '../outcome';
import type { SendContext } from '../types';
import { chatCalls } from './api';
import { type GoogleChatAppConfig, spaceSchema } from './settings';

const placeSchema = z.object({ name: z.string().regex(/^spaces\/[\w-]+\/messages\/[\w-][\w.-]*$/) });

export async function send(
  message: GoogleChatMessage,
  context: SendContext<GoogleChatAppConfig>,
): Promise<Success> {
  const space = spaceSchema.safeParse(context.address ?? context.config.destination).data;
  if (!space) throw nonePicked('space');
  const call = chatCalls(context);
  const query = new URLSearchParams(createMessageQuery(message, context.message.id));
  // The incident's thread key makes the first message start a thread, and each later one a reply.
  const create = (): Promise<HttpReply> => call('POST', `/${space}/messages?${query.toString()}`, message);
  // Only an app may change cards.
  const updateMask = context.config.authentication === 'oauth' ? 'text' : 'text,cardsV2';

  return keepCard(context, {
    destination: space,
    place: placeSchema,
    post: async () => readReply('Google Chat', placeSchema, await create()),
    edit: ({ name }) =>
      call('PATCH', `/${name}?updateMask=${updateMask}`, { text: message.text, cardsV2: message.cardsV2 }),
    reply: create,
    isGone: ({ code }) => code === 'NOT_FOUND',
    // The card may be from an account that was connected before.
    isUneditable: ({ code }) => code === 'PERMISSION_DENIED',
  });
}
