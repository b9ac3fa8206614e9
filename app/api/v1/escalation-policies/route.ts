import { collectionRoutes } from '@/app/api/resource-routes';
import { policies } from '@/lib/escalation/policies';

export const { GET, POST } = collectionRoutes(policies);
