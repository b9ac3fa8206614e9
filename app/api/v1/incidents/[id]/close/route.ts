import { apiRoute } from '@/app/api/api-route';
import { actOnIncident } from '@/lib/incidents/act';

export const POST = apiRoute(({ context, params }) => actOnIncident(context, params.id, 'close'));
