import { apiRoute } from '@/app/api/api-route';
import { incidentViewSchema } from '@/lib/incidents/schema';
import { escalateIncident } from '@/lib/incidents/steer';

export const POST = apiRoute(
  {
    summary: 'Escalate an incident',
    description: 'Runs the next step at once. After the last step it starts again from the first.',
    role: 'responder',
    answer: incidentViewSchema,
  },
  ({ context, params }) => escalateIncident(context, params.id),
);
