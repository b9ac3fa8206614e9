import { apiRoute } from '@/app/api/api-route';
import { getAlert } from '@/lib/alerts/read';
import { alertDetailSchema } from '@/lib/alerts/schema';

export const GET = apiRoute(
  { summary: 'Get an alert', role: 'viewer', answer: alertDetailSchema },
  ({ context, params }) => getAlert(context, params.id),
);
