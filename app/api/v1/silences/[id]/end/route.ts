import { apiRoute } from '@/app/api/api-route';
import { endSilence } from '@/lib/noise/silences';
import { silenceViewSchema } from '@/lib/routing/noise-schema';

export const POST = apiRoute(
  {
    summary: 'End a silence now',
    description: 'It stays on record.',
    role: 'responder',
    answer: silenceViewSchema,
  },
  ({ context, params }) => endSilence(context, params.id),
);
