import { apiRoute } from '@/app/api/api-route';
import { listResults } from '@/lib/monitors/read';
import { monitorResultSchema, resultQuerySchema } from '@/lib/monitors/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List a monitor’s recent results',
    role: 'viewer',
    query: resultQuerySchema,
    answer: pageSchema(monitorResultSchema),
  },
  ({ context, params, query }) => listResults(context, params.id, query),
);
