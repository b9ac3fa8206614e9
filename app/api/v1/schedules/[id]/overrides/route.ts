import { apiRoute } from '@/app/api/api-route';
import { addOverride, listOverrides } from '@/lib/on-call/overrides';
import { overrideSchema, overridesQuerySchema, overrideViewSchema } from '@/lib/on-call/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List overrides',
    description:
      'Newest first, which is also strongest first. `from` and `to` keep those that touch that range.',
    role: 'viewer',
    query: overridesQuerySchema,
    answer: pageSchema(overrideViewSchema),
  },
  ({ context, params, query }) => listOverrides(context, params.id, query),
);
export const POST = apiRoute(
  {
    summary: 'Add an override',
    role: 'responder',
    body: overrideSchema,
    status: 201,
    answer: overrideViewSchema,
  },
  ({ context, params, body }) => addOverride(context, params.id, body),
);
