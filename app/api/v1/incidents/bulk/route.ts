import { apiRoute } from '@/app/api/api-route';
import { actOnIncidents } from '@/lib/incidents/act';
import { bulkActionResultSchema, bulkActionSchema } from '@/lib/incidents/schema';

export const POST = apiRoute(
  {
    summary: 'Act on several incidents',
    role: 'responder',
    body: bulkActionSchema,
    answer: bulkActionResultSchema,
  },
  ({ context, body }) => actOnIncidents(context, body),
);
