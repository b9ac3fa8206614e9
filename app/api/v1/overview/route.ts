import { apiRoute } from '@/app/api/api-route';
import { getOverview } from '@/lib/overview/read';

export const GET = apiRoute(({ context }) => getOverview(context));
