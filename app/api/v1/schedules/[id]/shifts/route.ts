import { apiRoute } from '@/app/api/api-route';
import { getShifts } from '@/lib/on-call/read';
import { shiftsQuerySchema, shiftsViewSchema } from '@/lib/on-call/schema';

export const GET = apiRoute(
  {
    summary: 'Get a schedule’s shifts and gaps',
    description: 'For the coming week, by default.',
    role: 'viewer',
    query: shiftsQuerySchema,
    answer: shiftsViewSchema,
  },
  ({ context, params, query }) => getShifts(context, params.id, query),
);
