import { apiRoute, json } from '@/app/api/api-route';
import { sendResultSchema } from '@/lib/channels/schema';
import { testContactMethod } from '@/lib/escalation/test-contact';

export const POST = apiRoute<{ id: string; methodId: string }>(
  {
    summary: 'Test a contact method',
    description: 'Sends one message now, whatever the person’s rules and quiet hours.',
    role: 'responder',
    answer: sendResultSchema,
    otherStatuses: { 502: 'The message did not get through. The answer has the cause and the fix.' },
  },
  async ({ context, params }) => {
    const result = await testContactMethod(context, params.id, params.methodId);
    return json(result, result.success ? 200 : 502);
  },
);
