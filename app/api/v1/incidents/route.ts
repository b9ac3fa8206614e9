import { apiRoute } from '@/app/api/api-route';
import { listIncidents } from '@/lib/incidents/read';
import { incidentQuerySchema, incidentSummarySchema } from '@/lib/incidents/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List incidents',
    role: 'viewer',
    query: incidentQuerySchema,
    answer: pageSchema(incidentSummarySchema),
  },
  ({ context, query }) => listIncidents(context, query),
);
