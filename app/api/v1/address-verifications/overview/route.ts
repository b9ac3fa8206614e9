import { apiRoute } from '@/app/api/api-route';
import { addressOverview } from '@/lib/verification/overview';

export const GET = apiRoute(({ context }) => addressOverview(context));
