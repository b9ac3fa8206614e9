import { apiRoute, json } from '@/app/api/api-route';
import { connectionTestSchema } from '@/lib/data-sources/schema';
import { testDataSource } from '@/lib/data-sources/test-connection';

export const POST = apiRoute(
  {
    summary: 'Test a data source',
    role: 'admin',
    answer: connectionTestSchema,
    otherStatuses: { 502: 'No session could be opened. The answer has the cause and the fix.' },
  },
  async ({ context, params }) => {
    const result = await testDataSource(context, params.id);
    return json(result, result.success ? 200 : 502);
  },
);
