import { apiRoute } from '@/app/api/api-route';
import { getDeliveryFigures } from '@/lib/overview/delivery-figures';
import { deliveryFiguresSchema } from '@/lib/overview/schema';

export const GET = apiRoute(
  {
    summary: 'Get delivery success and latency over 24 hours',
    role: 'viewer',
    answer: deliveryFiguresSchema,
  },
  ({ context }) => getDeliveryFigures(context),
);
