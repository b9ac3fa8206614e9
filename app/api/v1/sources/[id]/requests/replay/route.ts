import { apiRoute } from '@/app/api/api-route';
import { replayUnreadable } from '@/lib/sources/replay';
import { replayResultSchema } from '@/lib/sources/request-schema';

export const POST = apiRoute(
  { summary: 'Replay all of a source’s unreadable requests', role: 'admin', answer: replayResultSchema },
  ({ context, params }) => replayUnreadable(context, params.id),
);
