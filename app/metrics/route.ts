import { apiRoute } from '@/app/api/api-route';
import { EXPOSITION_TYPE } from '@/lib/system/exposition';
import { getMetrics } from '@/lib/system/metrics';

export const GET = apiRoute(
  {
    summary: 'Get Prometheus metrics',
    description:
      'The whole installation, from any web process. Give a scraper an operator’s key whose only path is `/metrics`.',
    role: 'admin',
    operator: true,
    answer: 'text/plain',
  },
  async ({ context }) =>
    new Response(await getMetrics(context), {
      headers: { 'content-type': EXPOSITION_TYPE, 'cache-control': 'no-store' },
    }),
);
