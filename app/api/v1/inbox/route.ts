import { apiRoute } from '@/app/api/api-route';
import { listInbox } from '@/lib/channels/inbox';
import { inboxMessageSchema, inboxQuerySchema } from '@/lib/channels/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List what inbox channels got',
    role: 'viewer',
    query: inboxQuerySchema,
    answer: pageSchema(inboxMessageSchema),
  },
  ({ context, query }) => listInbox(context, query),
);
