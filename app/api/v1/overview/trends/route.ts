import { apiRoute } from '@/app/api/api-route';
import { trendsQuerySchema, trendsSchema } from '@/lib/overview/schema';
import { getTrends } from '@/lib/overview/trends';

export const GET = apiRoute(
  {
    summary: 'Get the trends of the last seven days',
    description: 'Each ranking has five entries at most.',
    role: 'viewer',
    query: trendsQuerySchema,
    answer: trendsSchema,
  },
  ({ context, query }) => getTrends(context, query),
);
