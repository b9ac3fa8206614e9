import { apiRoute } from '@/app/api/api-route';
import { pageSchema } from '@/lib/platform/paging';
import { sourceKindViewSchema } from '@/lib/sources/schema';
import { listSourceKinds } from '@/lib/sources/sources';

export const GET = apiRoute(
  { summary: 'List the kinds of source', role: 'viewer', answer: pageSchema(sourceKindViewSchema) },
  ({ context }) => listSourceKinds(context),
);
