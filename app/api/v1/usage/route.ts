import { apiRoute } from '@/app/api/api-route';
import { usageQuerySchema, usageSchema } from '@/lib/workspaces/schema';
import { getUsage } from '@/lib/workspaces/usage';

export const GET = apiRoute(
  {
    summary: 'Get usage and cost by month',
    description: 'It includes what retention has removed, and the use of each quota.',
    role: 'viewer',
    query: usageQuerySchema,
    answer: usageSchema,
  },
  ({ context, query }) => getUsage(context, query),
);
