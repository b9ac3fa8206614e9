import { apiRoute } from '@/app/api/api-route';
import { orderPolicies } from '@/lib/escalation/policies';

export const POST = apiRoute(({ context, body }) => orderPolicies(context, body));
