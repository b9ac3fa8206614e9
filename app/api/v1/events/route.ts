import { apiRoute } from '@/app/api/api-route';
import { listEvents } from '@/lib/events/read';
import { acceptEvents } from '@/lib/ingest/accept';

export const GET = apiRoute(({ context, query }) => listEvents(context, query));
export const POST = apiRoute(
  ({ context, body, request }) => acceptEvents(context, body, request.headers.get('idempotency-key')),
  202,
);
