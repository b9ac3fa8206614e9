import { apiRoute } from '@/app/api/api-route';
import { getConnection } from '@/lib/channels/connect';
import { connectionViewSchema } from '@/lib/channels/connect-schema';

export const GET = apiRoute(
  {
    summary: 'Get the account that a channel is connected to',
    description: 'Connecting takes a browser, so it is done in the console.',
    role: 'viewer',
    answer: connectionViewSchema,
  },
  ({ context, params }) => getConnection(context, params.id),
);
