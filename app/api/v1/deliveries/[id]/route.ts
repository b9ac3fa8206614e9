import { apiRoute } from '@/app/api/api-route';
import { getDelivery } from '@/lib/deliveries/read';

export const GET = apiRoute(({ context, params }) => getDelivery(context, params.id));
