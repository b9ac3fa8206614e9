import { apiRoute } from '@/app/api/api-route';
import { textStream } from '@/app/api/text-stream';
import { exportDeliveries } from '@/lib/deliveries/export';

const headers = {
  'content-type': 'text/csv; charset=utf-8',
  'content-disposition': 'attachment; filename="deliveries.csv"',
  'cache-control': 'no-store',
};

export const GET = apiRoute(
  ({ context, query }) => new Response(textStream(exportDeliveries(context, query)), { headers }),
);
