import { apiRoute, json } from '@/app/api/api-route';
import { testConnection } from '@/lib/connections/connections';
import { connectionDraftSchema, connectionTestSchema } from '@/lib/connections/schema';

export const POST = apiRoute(
  {
    summary: 'Test a connection’s settings without saving them',
    role: 'admin',
    body: connectionDraftSchema,
    answer: connectionTestSchema,
    otherStatuses: { 502: 'The test failed.' },
  },
  async ({ context, body }) => {
    const result = await testConnection(context, body);
    return json(result, result.success ? 200 : 502);
  },
);
