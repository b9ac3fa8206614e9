import { apiRoute } from '@/app/api/api-route';
import { previewRequest } from '@/lib/sources/replay';
import { trialResultSchema, trialSchema } from '@/lib/sources/request-schema';

export const POST = apiRoute<{ id: string; requestId: string }>(
  {
    summary: 'Try a kind or a mapping on a request to a source',
    role: 'admin',
    body: trialSchema,
    answer: trialResultSchema,
  },
  ({ context, params, body }) => previewRequest(context, params.id, params.requestId, body),
);
