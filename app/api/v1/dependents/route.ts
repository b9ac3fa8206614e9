import { apiRoute } from '@/app/api/api-route';
import { listDependents } from '@/lib/routing/dependents';

export const GET = apiRoute(({ context, query }) => listDependents(context, query));
