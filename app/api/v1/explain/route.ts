import { apiRoute } from '@/app/api/api-route';
import { explainSchema, explanationSchema } from '@/lib/escalation/schema';
import { explainEvent } from '@/lib/ingest/explain';

export const POST = apiRoute(
  {
    summary: 'Explain what an event would cause',
    description:
      'Give `event` or `eventId`. Says who would be told, how and when, and why nobody else would. Sends and stores nothing.',
    role: 'viewer',
    body: explainSchema,
    answer: explanationSchema,
  },
  ({ context, body }) => explainEvent(context, body),
);
