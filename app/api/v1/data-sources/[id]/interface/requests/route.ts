import { apiRoute } from '@/app/api/api-route';
import { listRequests } from '@/lib/interface-table/read';
import { requestQuerySchema, requestViewSchema } from '@/lib/interface-table/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List the requests taken from an interface table',
    description: 'Each is kept for a week after its outcome was written back.',
    role: 'admin',
    query: requestQuerySchema,
    answer: pageSchema(requestViewSchema),
  },
  ({ context, params, query }) => listRequests(context, params.id, query),
);
