import { apiRoute } from '@/app/api/api-route';
import { retryDelivery } from '@/lib/deliveries/replay';
import { deliveryDetailSchema } from '@/lib/deliveries/schema';

export const POST = apiRoute(
  { summary: 'Retry a delivery', role: 'responder', answer: deliveryDetailSchema },
  ({ context, params }) => retryDelivery(context, params.id),
);
