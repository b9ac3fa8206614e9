import { apiRoute } from '@/app/api/api-route';
import { getReadiness } from '@/lib/escalation/readiness';

export const GET = apiRoute(({ context }) => getReadiness(context));
