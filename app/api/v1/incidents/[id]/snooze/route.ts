import { apiRoute } from '@/app/api/api-route';
import { snoozeIncident } from '@/lib/incidents/steer';

export const POST = apiRoute(({ context, params, body }) => snoozeIncident(context, params.id, body));
