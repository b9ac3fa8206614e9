import { apiRoute } from '@/app/api/api-route';
import { actOnIncident } from '@/lib/incidents/act';
import { incidentViewSchema } from '@/lib/incidents/schema';

export const POST = apiRoute(
  {
    summary: 'Acknowledge an incident',
    description:
      'Asking for the state that it is already in changes nothing. Past that state, the answer is 409.',
    role: 'responder',
    answer: incidentViewSchema,
  },
  ({ context, params }) => actOnIncident(context, params.id, 'acknowledge'),
);
