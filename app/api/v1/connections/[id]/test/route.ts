import { apiRoute, json } from '@/app/api/api-route';
import { testSavedConnection } from '@/lib/connections/connections';
import { connectionTestSchema } from '@/lib/connections/schema';

export const POST = apiRoute(
  {
    summary: 'Test a connection',
    role: 'admin',
    answer: connectionTestSchema,
    otherStatuses: { 502: 'The test failed.' },
  },
  async ({ context, params }) => {
    const result = await testSavedConnection(context, params.id);
    return json(result, result.success ? 200 : 502);
  },
);
