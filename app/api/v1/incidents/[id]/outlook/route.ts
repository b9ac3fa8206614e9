import { apiRoute } from '@/app/api/api-route';
import { getOutlook } from '@/lib/incidents/outlook';

export const GET = apiRoute(({ context, params }) => getOutlook(context, params.id));
