import { apiRoute } from '@/app/api/api-route';
import { reassignIncident } from '@/lib/incidents/steer';

export const POST = apiRoute(({ context, params, body }) => reassignIncident(context, params.id, body));
