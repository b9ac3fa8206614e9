import { apiRoute } from '@/app/api/api-route';
import { directoryPageSchema, directoryQuerySchema } from '@/lib/channels/connect-schema';
import { searchDirectory } from '@/lib/channels/directory';

export const GET = apiRoute(
  {
    summary: 'Search the rooms and people that a channel can reach',
    description: 'Answers 409 or 503, with the cause and the fix, if the service refuses.',
    role: 'admin',
    query: directoryQuerySchema,
    answer: directoryPageSchema,
  },
  ({ context, params, query }) => searchDirectory(context, params.id, query),
);
