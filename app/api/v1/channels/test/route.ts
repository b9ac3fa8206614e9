import { apiRoute, json } from '@/app/api/api-route';
import { channelDraftSchema, sendResultSchema } from '@/lib/channels/schema';
import { testDraft } from '@/lib/dispatch/send-test';

export const POST = apiRoute(
  {
    summary: 'Test settings that are not saved',
    description: 'With `channelId`, masked secrets stand for that channel’s.',
    role: 'admin',
    body: channelDraftSchema,
    answer: sendResultSchema,
    otherStatuses: { 502: 'The message did not get through. The answer has the cause and the fix.' },
  },
  async ({ context, body }) => {
    const result = await testDraft(context, body);
    return json(result, result.success ? 200 : 502);
  },
);
