import { apiRoute } from '@/app/api/api-route';
import { getWorkspace, updateWorkspace } from '@/lib/access/workspace';

export const GET = apiRoute(({ context }) => getWorkspace(context));
export const PATCH = apiRoute(({ context, body }) => updateWorkspace(context, body));
