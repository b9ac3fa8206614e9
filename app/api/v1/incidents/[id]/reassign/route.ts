import { apiRoute } from '@/app/api/api-route';
import { incidentViewSchema, reassignSchema } from '@/lib/incidents/schema';
import { reassignIncident } from '@/lib/incidents/steer';

export const POST = apiRoute(
  {
    summary: 'Reassign an incident',
    description: 'Hands it to a policy, or to people. If they do not answer, its policy starts again.',
    role: 'responder',
    body: reassignSchema,
    answer: incidentViewSchema,
  },
  ({ context, params, body }) => reassignIncident(context, params.id, body),
);
