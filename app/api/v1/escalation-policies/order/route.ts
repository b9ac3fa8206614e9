import { apiRoute } from '@/app/api/api-route';
import { orderPolicies } from '@/lib/escalation/policies';
import { policyOrderSchema } from '@/lib/routing/policy-schema';

export const POST = apiRoute(
  {
    summary: 'Order escalation policies',
    description: 'Puts these first, in this order. The others follow in theirs.',
    role: 'admin',
    body: policyOrderSchema,
  },
  ({ context, body }) => orderPolicies(context, body),
);
