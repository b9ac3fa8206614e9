import { apiRoute } from '@/app/api/api-route';
import { listDeliveries } from '@/lib/deliveries/read';

export const GET = apiRoute(({ context, query }) => listDeliveries(context, query));
