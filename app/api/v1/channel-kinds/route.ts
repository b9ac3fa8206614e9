import { apiRoute } from '@/app/api/api-route';
import { listKinds } from '@/lib/channels/list-kinds';
import { kindViewSchema } from '@/lib/channels/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  { summary: 'List channel kinds, with their settings', role: 'viewer', answer: pageSchema(kindViewSchema) },
  ({ context }) => listKinds(context),
);
