import { apiRoute } from '@/app/api/api-route';
import { getDelivery } from '@/lib/deliveries/read';
import { deliveryDetailSchema } from '@/lib/deliveries/schema';

export const GET = apiRoute(
  { summary: 'Get a delivery, with its attempts', role: 'viewer', answer: deliveryDetailSchema },
  ({ context, params }) => getDelivery(context, params.id),
);
