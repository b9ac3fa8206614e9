import { apiRoute } from '@/app/api/api-route';
import { getConnection } from '@/lib/channels/connect';

export const GET = apiRoute(({ context, params }) => getConnection(context, params.id));
