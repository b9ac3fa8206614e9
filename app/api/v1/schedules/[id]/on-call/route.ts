import { apiRoute } from '@/app/api/api-route';
import { getOnCall } from '@/lib/on-call/read';
import { onCallQuerySchema, onCallViewSchema } from '@/lib/on-call/schema';

export const GET = apiRoute(
  { summary: 'Get who is on call', role: 'viewer', query: onCallQuerySchema, answer: onCallViewSchema },
  ({ context, params, query }) => getOnCall(context, params.id, query),
);
