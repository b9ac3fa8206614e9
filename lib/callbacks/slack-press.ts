import { z } from 'zod';
import { BUTTON_ACTIONS } from '@/lib/channels/kinds/slack-app/buttons';
import { AppError } from '@/lib/platform/errors';
import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import { idSchema } from '@/lib/platform/schema-parts';
import { oneLine, shorten, storableText } from '@/lib/platform/text';

export interface Press {
  action: (typeof BUTTON_ACTIONS)[number];
  incidentId: string;
  userId: string;
  userName: string;
  /** The channel or direct message that holds the card. */
  conversationId: string | undefined;
  responseUrl: string | undefined;
}

const pressSchema = z.object({
  type: z.literal('block_actions'),
  user: z.object({
    id: z.string().regex(/^\w{1,50}$/),
    username: z.string().optional(),
    name: z.string().optional(),
  }),
  actions: z.tuple([z.object({ action_id: z.enum(BUTTON_ACTIONS), value: idSchema })], z.unknown()),
  container: z.object({ channel_id: z.string().optional() }).optional(),
  response_url: z.string().optional(),
});

/** Undefined for whatever else Slack sends to an app's request URL, such as its certificate check. */
export function readPress(body: Uint8Array): Press | undefined {
  const json = new URLSearchParams(new TextDecoder().decode(body)).get('payload');
  if (json === null) return undefined;
  const payload = parseJsonOrUndefined(json);
  if (!isRecord(payload)) throw new AppError('unreadable', 'The payload field is not a JSON object.');
  const press = pressSchema.safeParse(payload).data;
  if (!press) return undefined;
  const { user, actions, container, response_url: responseUrl } = press;
  const name = [user.username, user.name].map((text) => oneLine(text ?? '')).find(Boolean) ?? user.id;
  return {
    action: actions[0].action_id,
    incidentId: actions[0].value,
    userId: user.id,
    userName: shorten(storableText(name), 80),
    conversationId: container?.channel_id,
    responseUrl,
  };
}
