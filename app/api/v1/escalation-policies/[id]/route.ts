import { itemRoutes } from '@/app/api/resource-routes';
import { policies } from '@/lib/escalation/policies';

export const { GET, PATCH, DELETE } = itemRoutes(policies);
