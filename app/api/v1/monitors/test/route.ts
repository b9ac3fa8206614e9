import { apiRoute } from '@/app/api/api-route';
import { testMonitor } from '@/lib/monitors/on-demand';
import { checkOutcomeSchema, monitorDraftSchema } from '@/lib/monitors/schema';

export const POST = apiRoute(
  {
    summary: 'Try a monitor’s settings without saving them',
    role: 'admin',
    body: monitorDraftSchema,
    answer: checkOutcomeSchema,
  },
  ({ context, body }) => testMonitor(context, body),
);
