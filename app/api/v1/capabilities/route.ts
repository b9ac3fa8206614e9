import { apiRoute } from '@/app/api/api-route';
import { listCapabilities } from '@/lib/connections/providers';
import { capabilityViewSchema } from '@/lib/connections/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List capabilities, with who provides each',
    role: 'viewer',
    answer: pageSchema(capabilityViewSchema),
  },
  ({ context }) => listCapabilities(context),
);
