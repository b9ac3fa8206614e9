import { collectionRoutes } from '@/app/api/resource-routes';
import { groupingRules } from '@/lib/noise/rules';

export const { GET, POST } = collectionRoutes(groupingRules);
