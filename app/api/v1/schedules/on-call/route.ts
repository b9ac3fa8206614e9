import { apiRoute } from '@/app/api/api-route';
import { listOnCall } from '@/lib/on-call/read';
import { onCallQuerySchema, scheduleSummarySchema } from '@/lib/on-call/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List who is on call in every schedule',
    description: 'By name, on one page.',
    role: 'viewer',
    query: onCallQuerySchema,
    answer: pageSchema(scheduleSummarySchema),
  },
  ({ context, query }) => listOnCall(context, query),
);
