import { apiRoute } from '@/app/api/api-route';
import { providerDraftSchema, providerTestSchema } from '@/lib/analysis/providers/schema';
import { testProvider } from '@/lib/analysis/providers/test-provider';

export const POST = apiRoute(
  {
    summary: 'Try an analysis provider’s settings on a sample incident',
    role: 'admin',
    body: providerDraftSchema,
    answer: providerTestSchema,
  },
  ({ context, body }) => testProvider(context, body),
);
