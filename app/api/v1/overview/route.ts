import { apiRoute } from '@/app/api/api-route';
import { getOverview } from '@/lib/overview/read';
import { overviewSchema } from '@/lib/overview/schema';

export const GET = apiRoute(
  { summary: 'Get what needs attention now', role: 'viewer', answer: overviewSchema },
  ({ context }) => getOverview(context),
);
