import { apiRoute } from '@/app/api/api-route';
import { addOverride, listOverrides } from '@/lib/on-call/overrides';

export const GET = apiRoute(({ context, params, query }) => listOverrides(context, params.id, query));
export const POST = apiRoute(({ context, params, body }) => addOverride(context, params.id, body), 201);
