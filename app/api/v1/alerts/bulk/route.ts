import { apiRoute } from '@/app/api/api-route';
import { actOnAlerts } from '@/lib/alerts/resolve';
import { bulkAlertActionSchema } from '@/lib/alerts/schema';
import { bulkActionResultSchema } from '@/lib/incidents/schema';

export const POST = apiRoute(
  {
    summary: 'Resolve several alerts',
    role: 'responder',
    body: bulkAlertActionSchema,
    answer: bulkActionResultSchema,
  },
  ({ context, body }) => actOnAlerts(context, body),
);
