import { apiRoute } from '@/app/api/api-route';
import { pageSchema } from '@/lib/platform/paging';
import { sourceProtocolViewSchema } from '@/lib/sources/schema';
import { listSourceProtocols } from '@/lib/sources/sources';

export const GET = apiRoute(
  {
    summary: 'List the protocols that take a source’s token',
    role: 'viewer',
    answer: pageSchema(sourceProtocolViewSchema),
  },
  ({ context }) => listSourceProtocols(context),
);
