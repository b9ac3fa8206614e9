import { apiRoute } from '@/app/api/api-route';
import { getReadiness } from '@/lib/escalation/readiness';
import { readinessSchema } from '@/lib/escalation/schema';

export const GET = apiRoute(
  { summary: 'Get what would fail in the next 24 hours', role: 'viewer', answer: readinessSchema },
  ({ context }) => getReadiness(context),
);
