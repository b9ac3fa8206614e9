import { apiRoute } from '@/app/api/api-route';
import { listMonitorKinds } from '@/lib/monitors/read';
import { monitorKindViewSchema } from '@/lib/monitors/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  { summary: 'List the kinds of monitor', role: 'viewer', answer: pageSchema(monitorKindViewSchema) },
  ({ context }) => listMonitorKinds(context),
);
