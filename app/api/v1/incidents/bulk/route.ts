import { apiRoute } from '@/app/api/api-route';
import { actOnIncidents } from '@/lib/incidents/act';

export const POST = apiRoute(({ context, body }) => actOnIncidents(context, body));
