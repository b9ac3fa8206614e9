import { apiRoute } from '@/app/api/api-route';
import { outlookSchema } from '@/lib/escalation/schema';
import { getOutlook } from '@/lib/incidents/outlook';

export const GET = apiRoute(
  { summary: 'Get who is told next, and when', role: 'viewer', answer: outlookSchema },
  ({ context, params }) => getOutlook(context, params.id),
);
