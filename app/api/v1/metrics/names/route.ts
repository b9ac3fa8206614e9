import { apiRoute } from '@/app/api/api-route';
import { queryOperation, resultsResponse } from '@/app/api/query-routes';
import { discoverMetrics } from '@/lib/connections/query';
import { metricDescriptorSchema, metricDiscoverySchema } from '@/lib/connections/schema';

export const POST = apiRoute(
  queryOperation('Find the metrics that a scope has', metricDiscoverySchema, metricDescriptorSchema),
  async ({ context, body }) => resultsResponse(await discoverMetrics(context, body)),
);
