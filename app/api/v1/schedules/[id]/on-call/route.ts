import { apiRoute } from '@/app/api/api-route';
import { getOnCall } from '@/lib/on-call/read';

export const GET = apiRoute(({ context, params, query }) => getOnCall(context, params.id, query));
