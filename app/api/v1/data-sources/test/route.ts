import { apiRoute, json } from '@/app/api/api-route';
import { connectionDraftSchema, connectionTestSchema } from '@/lib/data-sources/schema';
import { testDraft } from '@/lib/data-sources/test-connection';

export const POST = apiRoute(
  {
    summary: 'Test a data source that is not saved',
    role: 'admin',
    body: connectionDraftSchema,
    answer: connectionTestSchema,
    otherStatuses: { 502: 'No session could be opened. The answer has the cause and the fix.' },
  },
  async ({ context, body }) => {
    const result = await testDraft(context, body);
    return json(result, result.success ? 200 : 502);
  },
);
