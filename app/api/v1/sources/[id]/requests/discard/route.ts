import { apiRoute } from '@/app/api/api-route';
import { discardResultSchema } from '@/lib/sources/request-schema';
import { discardUnreadable } from '@/lib/sources/requests';

export const POST = apiRoute(
  { summary: 'Discard all of a source’s unreadable requests', role: 'admin', answer: discardResultSchema },
  ({ context, params }) => discardUnreadable(context, params.id),
);
