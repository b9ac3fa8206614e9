import { apiRoute } from '@/app/api/api-route';
import { checkMonitorNow } from '@/lib/monitors/on-demand';
import { checkOutcomeSchema } from '@/lib/monitors/schema';

export const POST = apiRoute(
  { summary: 'Check a monitor now', role: 'responder', answer: checkOutcomeSchema },
  ({ context, params }) => checkMonitorNow(context, params.id),
);
