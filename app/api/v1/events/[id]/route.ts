import { apiRoute } from '@/app/api/api-route';
import { getEvent } from '@/lib/events/read';
import { eventViewSchema } from '@/lib/events/schema';

export const GET = apiRoute(
  { summary: 'Get an event', role: 'viewer', answer: eventViewSchema },
  ({ context, params }) => getEvent(context, params.id),
);
