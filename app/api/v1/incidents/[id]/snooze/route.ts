import { apiRoute } from '@/app/api/api-route';
import { incidentViewSchema, snoozeSchema } from '@/lib/incidents/schema';
import { snoozeIncident } from '@/lib/incidents/steer';

export const POST = apiRoute(
  {
    summary: 'Snooze an incident',
    description: 'Acknowledges it for a while. It opens again, and pages again, if it still runs by then.',
    role: 'responder',
    body: snoozeSchema,
    answer: incidentViewSchema,
  },
  ({ context, params, body }) => snoozeIncident(context, params.id, body),
);
