import { apiRoute } from '@/app/api/api-route';
import { resolveOneAlert } from '@/lib/alerts/resolve';
import { alertDetailSchema } from '@/lib/alerts/schema';

export const POST = apiRoute(
  {
    summary: 'Resolve an alert',
    description: 'An incident is resolved with its last alert. One that is already resolved stays as it is.',
    role: 'responder',
    answer: alertDetailSchema,
  },
  ({ context, params }) => resolveOneAlert(context, params.id),
);
