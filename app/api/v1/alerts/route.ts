import { apiRoute } from '@/app/api/api-route';
import { listAlerts } from '@/lib/alerts/read';
import { alertQuerySchema, alertSummarySchema } from '@/lib/alerts/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List alerts',
    description: 'Newest first, with a row for each time that an alert fired.',
    role: 'viewer',
    query: alertQuerySchema,
    answer: pageSchema(alertSummarySchema),
  },
  ({ context, query }) => listAlerts(context, query),
);
