import { apiRoute } from '@/app/api/api-route';
import { listDeliveries } from '@/lib/deliveries/read';
import { deliveryQuerySchema, deliveryViewSchema } from '@/lib/deliveries/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List deliveries',
    role: 'viewer',
    query: deliveryQuerySchema,
    answer: pageSchema(deliveryViewSchema),
  },
  ({ context, query }) => listDeliveries(context, query),
);
