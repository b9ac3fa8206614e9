import { apiRoute } from '@/app/api/api-route';
import { getIncident } from '@/lib/incidents/read';
import { incidentDetailSchema } from '@/lib/incidents/schema';

export const GET = apiRoute(
  {
    summary: 'Get an incident, with its alerts and timeline',
    description: 'Here and below, `id` may also be the incident’s number.',
    role: 'viewer',
    answer: incidentDetailSchema,
  },
  ({ context, params }) => getIncident(context, params.id),
);
