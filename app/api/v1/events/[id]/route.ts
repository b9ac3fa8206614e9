import { apiRoute } from '@/app/api/api-route';
import { getEvent } from '@/lib/events/read';

export const GET = apiRoute(({ context, params }) => getEvent(context, params.id));
