import { apiRoute } from '@/app/api/api-route';
import { listConnectionKinds } from '@/lib/connections/providers';
import { connectionKindViewSchema } from '@/lib/connections/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List connection kinds, with their settings',
    role: 'viewer',
    answer: pageSchema(connectionKindViewSchema),
  },
  ({ context }) => listConnectionKinds(context),
);
