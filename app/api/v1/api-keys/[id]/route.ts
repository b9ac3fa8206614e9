import { apiRoute } from '@/app/api/api-route';
import { deleteApiKey, getApiKey, updateApiKey } from '@/lib/access/api-keys';

export const GET = apiRoute(({ context, params }) => getApiKey(context, params.id));
export const PATCH = apiRoute(({ context, params, body }) => updateApiKey(context, params.id, body));
export const DELETE = apiRoute(({ context, params }) => deleteApiKey(context, params.id));
