import { apiRoute } from '@/app/api/api-route';
import { addressOverview } from '@/lib/verification/overview';
import { addressOverviewSchema } from '@/lib/verification/schema';

export const GET = apiRoute(
  {
    summary: 'List the addresses in use, with their verification',
    role: 'viewer',
    answer: addressOverviewSchema,
  },
  ({ context }) => addressOverview(context),
);
