import { apiRoute } from '@/app/api/api-route';
import { addIncidentNote } from '@/lib/incidents/steer';

export const POST = apiRoute(({ context, params, body }) => addIncidentNote(context, params.id, body));
