import { z } from 'zod';
import { apiRoute } from '@/app/api/api-route';
import { listEvents } from '@/lib/events/read';
import { eventInputSchema, eventQuerySchema, eventViewSchema } from '@/lib/events/schema';
import { acceptEvents, MOST_EVENTS } from '@/lib/ingest/accept';
import { receiptSchema } from '@/lib/ingest/receipt';
import { pageSchema } from '@/lib/platform/paging';
import { chainIn } from '@/lib/routing/workflow-listeners';

export const GET = apiRoute(
  { summary: 'List events', role: 'viewer', query: eventQuerySchema, answer: pageSchema(eventViewSchema) },
  ({ context, query }) => listEvents(context, query),
);
export const POST = apiRoute(
  {
    summary: 'Post events',
    description:
      'Takes one event or up to 1,000, all or none, and answers once they are committed. Text that is too long is shortened, never refused.',
    role: 'responder',
    headers: {
      'Idempotency-Key': 'A request repeated with the same key gets the first answer, and stores nothing.',
    },
    body: z.union([eventInputSchema, z.array(eventInputSchema).max(MOST_EVENTS)]),
    status: 202,
    answer: z.object({ events: z.array(receiptSchema) }),
  },
  ({ context, body, request: { headers } }) =>
    acceptEvents(context, body, headers.get('idempotency-key'), chainIn(headers)),
);
