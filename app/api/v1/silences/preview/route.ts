import { apiRoute } from '@/app/api/api-route';
import { previewSilence } from '@/lib/noise/silences';
import { silenceDraftSchema, silencePreviewSchema } from '@/lib/routing/noise-schema';

export const POST = apiRoute(
  {
    summary: 'Preview what a silence would match',
    role: 'viewer',
    body: silenceDraftSchema,
    answer: silencePreviewSchema,
  },
  ({ context, body }) => previewSilence(context, body),
);
