import { apiRoute } from '@/app/api/api-route';
import { escalateIncident } from '@/lib/incidents/steer';

export const POST = apiRoute(({ context, params }) => escalateIncident(context, params.id));
