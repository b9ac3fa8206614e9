import { apiRoute } from '@/app/api/api-route';
import { getHistory } from '@/lib/monitors/history';
import { historyQuerySchema, monitorHistorySchema } from '@/lib/monitors/schema';

export const GET = apiRoute(
  {
    summary: 'Get a monitor’s uptime and latency',
    role: 'viewer',
    query: historyQuerySchema,
    answer: monitorHistorySchema,
  },
  ({ context, params, query }) => getHistory(context, params.id, query),
);
