import { apiRoute } from '@/app/api/api-route';
import { pageSchema } from '@/lib/platform/paging';
import { dependentsQuerySchema, listDependents } from '@/lib/routing/dependents';
import { dependentSchema } from '@/lib/routing/policy-schema';

export const GET = apiRoute(
  {
    summary: 'List what depends on something',
    description: 'For an escalation policy, the newest incidents that run under it.',
    role: 'viewer',
    query: dependentsQuerySchema,
    answer: pageSchema(dependentSchema),
  },
  ({ context, query }) => listDependents(context, query),
);
