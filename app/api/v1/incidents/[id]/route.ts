import { apiRoute } from '@/app/api/api-route';
import { getIncident } from '@/lib/incidents/read';

export const GET = apiRoute(({ context, params }) => getIncident(context, params.id));
