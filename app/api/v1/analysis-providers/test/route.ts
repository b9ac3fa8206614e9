import { apiRoute, json } from '@/app/api/api-route';
import { providerDraftSchema, providerTestSchema } from '@/lib/analysis/providers/schema';
import { testProvider } from '@/lib/analysis/providers/test-provider';

export const POST = apiRoute(
  {
    summary: 'Try an analysis provider’s settings on a sample incident',
    role: 'admin',
    body: providerDraftSchema,
    answer: providerTestSchema,
    otherStatuses: { 502: 'The test failed.' },
  },
  async ({ context, body }) => {
    const result = await testProvider(context, body);
    return json(result, result.success ? 200 : 502);
  },
);
