import { apiRoute, json } from '@/app/api/api-route';
import { testMonitor } from '@/lib/monitors/on-demand';
import { monitorDraftSchema, monitorTestSchema } from '@/lib/monitors/schema';

export const POST = apiRoute(
  {
    summary: 'Try a monitor’s settings without saving them',
    role: 'admin',
    body: monitorDraftSchema,
    answer: monitorTestSchema,
    otherStatuses: { 502: 'The result is critical.' },
  },
  async ({ context, body }) => {
    const result = await testMonitor(context, body);
    return json(result, result.success ? 200 : 502);
  },
);
