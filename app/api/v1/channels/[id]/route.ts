import { apiRoute } from '@/app/api/api-route';
import { deleteChannel, updateChannel } from '@/lib/channels/manage';
import { getChannel } from '@/lib/channels/read';
import { channelPatchSchema, channelViewSchema } from '@/lib/channels/schema';

export const GET = apiRoute(
  { summary: 'Get a channel', role: 'viewer', answer: channelViewSchema },
  ({ context, params }) => getChannel(context, params.id),
);
export const PATCH = apiRoute(
  {
    summary: 'Change a channel',
    description:
      '`config` and `card` merge key by key, and null removes a key. A secret that is left out, or sent back masked as it was shown, is kept. `filter` is replaced whole.',
    role: 'admin',
    body: channelPatchSchema,
    answer: channelViewSchema,
  },
  ({ context, params, body }) => updateChannel(context, params.id, body),
);
export const DELETE = apiRoute(
  { summary: 'Delete a channel', description: 'Its deliveries stay in the log.', role: 'admin' },
  ({ context, params }) => deleteChannel(context, params.id),
);
