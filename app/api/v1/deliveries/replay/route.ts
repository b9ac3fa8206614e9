import { apiRoute } from '@/app/api/api-route';
import { replayDeliveries } from '@/lib/deliveries/replay';

export const POST = apiRoute(({ context, body }) => replayDeliveries(context, body));
