import { apiRoute } from '@/app/api/api-route';
import { pageSchema } from '@/lib/platform/paging';
import { requestQuerySchema, requestSummarySchema } from '@/lib/sources/request-schema';
import { listRequests } from '@/lib/sources/requests';

export const GET = apiRoute(
  {
    summary: 'List a source’s recent requests',
    role: 'viewer',
    query: requestQuerySchema,
    answer: pageSchema(requestSummarySchema),
  },
  ({ context, params, query }) => listRequests(context, params.id, query),
);
