import { apiRoute } from '@/app/api/api-route';
import { replayRequest } from '@/lib/sources/replay';
import { requestViewSchema } from '@/lib/sources/request-schema';

export const POST = apiRoute<{ id: string; requestId: string }>(
  { summary: 'Replay a request to a source', role: 'admin', answer: requestViewSchema },
  ({ context, params }) => replayRequest(context, params.id, params.requestId),
);
