import { apiRoute } from '@/app/api/api-route';
import { textStream } from '@/app/api/text-stream';
import { exportDeliveries } from '@/lib/deliveries/export';
import { deliveryFilterSchema } from '@/lib/deliveries/schema';

const headers = {
  'content-type': 'text/csv; charset=utf-8',
  'content-disposition': 'attachment; filename="deliveries.csv"',
  'cache-control': 'no-store',
};

export const GET = apiRoute(
  { summary: 'Export deliveries as CSV', role: 'viewer', query: deliveryFilterSchema, answer: 'text/csv' },
  ({ context, query }) => new Response(textStream(exportDeliveries(context, query)), { headers }),
);
