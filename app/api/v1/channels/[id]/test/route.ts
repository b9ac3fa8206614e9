import { apiRoute, json } from '@/app/api/api-route';
import { sendResultSchema } from '@/lib/channels/schema';
import { testChannel } from '@/lib/dispatch/send-test';

export const POST = apiRoute(
  {
    summary: 'Send a test message',
    description: 'Works on a paused or switched-off channel too. A test that passes ends a pause.',
    role: 'responder',
    answer: sendResultSchema,
    otherStatuses: { 502: 'The message did not get through. The answer has the cause and the fix.' },
  },
  async ({ context, params }) => {
    const result = await testChannel(context, params.id);
    return json(result, result.success ? 200 : 502);
  },
);
