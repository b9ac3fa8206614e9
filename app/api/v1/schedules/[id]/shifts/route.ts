import { apiRoute } from '@/app/api/api-route';
import { getShifts } from '@/lib/on-call/read';

export const GET = apiRoute(({ context, params, query }) => getShifts(context, params.id, query));
