import { apiRoute } from '@/app/api/api-route';
import { retryDelivery } from '@/lib/deliveries/replay';

export const POST = apiRoute(({ context, params }) => retryDelivery(context, params.id));
