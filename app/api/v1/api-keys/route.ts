import { apiRoute } from '@/app/api/api-route';
import { createApiKey, listApiKeys } from '@/lib/access/api-keys';

export const GET = apiRoute(({ context, query }) => listApiKeys(context, query));
export const POST = apiRoute(({ context, body }) => createApiKey(context, body), 201);
