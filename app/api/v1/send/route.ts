import { z } from 'zod';
import { apiRoute, json } from '@/app/api/api-route';
import { sendInputSchema, sendResultSchema } from '@/lib/channels/schema';
import { sendNow } from '@/lib/dispatch/send-now';

export const POST = apiRoute(
  {
    summary: 'Send to channels now',
    description: 'Sends once, past filters. A failure is reported and logged, not retried.',
    role: 'responder',
    body: sendInputSchema,
    answer: z.object({ results: z.array(sendResultSchema) }),
    otherStatuses: { 502: 'No channel took it. Each result has the cause and the fix.' },
  },
  async ({ context, body }) => {
    const results = await sendNow(context, body);
    return json({ results }, results.some(({ success }) => success) ? 200 : 502);
  },
);
