import { apiRoute } from '@/app/api/api-route';
import { listIncidents } from '@/lib/incidents/read';

export const GET = apiRoute(({ context, query }) => listIncidents(context, query));
