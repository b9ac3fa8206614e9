import { apiRoute } from '@/app/api/api-route';
import { listOnCall } from '@/lib/on-call/read';

export const GET = apiRoute(({ context, query }) => listOnCall(context, query));
