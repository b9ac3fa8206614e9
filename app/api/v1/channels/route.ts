import { apiRoute } from '@/app/api/api-route';
import { createChannel } from '@/lib/channels/manage';
import { listChannels } from '@/lib/channels/read';
import { channelInputSchema, channelViewSchema, createdChannelSchema } from '@/lib/channels/schema';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  { summary: 'List channels', role: 'viewer', query: pageQuerySchema, answer: pageSchema(channelViewSchema) },
  ({ context, query }) => listChannels(context, query),
);
export const POST = apiRoute(
  {
    summary: 'Create a channel',
    role: 'admin',
    body: channelInputSchema,
    status: 201,
    answer: createdChannelSchema,
  },
  ({ context, body }) => createChannel(context, body),
);
