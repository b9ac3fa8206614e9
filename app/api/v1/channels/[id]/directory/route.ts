import { apiRoute } from '@/app/api/api-route';
import { searchDirectory } from '@/lib/channels/directory';

export const GET = apiRoute(({ context, params, query }) => searchDirectory(context, params.id, query));
