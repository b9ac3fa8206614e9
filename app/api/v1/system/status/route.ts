import { apiRoute } from '@/app/api/api-route';
import { systemStatusSchema } from '@/lib/system/schema';
import { getSystemStatus } from '@/lib/system/system';

export const GET = apiRoute(
  { summary: 'See whether a worker is alive', role: 'viewer', answer: systemStatusSchema },
  ({ context }) => getSystemStatus(context),
);
