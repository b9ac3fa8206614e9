import { apiRoute } from '@/app/api/api-route';
import { actOnIncident } from '@/lib/incidents/act';
import { incidentViewSchema } from '@/lib/incidents/schema';

export const POST = apiRoute(
  { summary: 'Close an incident', role: 'responder', answer: incidentViewSchema },
  ({ context, params }) => actOnIncident(context, params.id, 'close'),
);
