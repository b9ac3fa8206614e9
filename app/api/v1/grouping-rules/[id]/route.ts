import { itemRoutes } from '@/app/api/resource-routes';
import { groupingRules } from '@/lib/noise/rules';

export const { GET, PATCH, DELETE } = itemRoutes(groupingRules);
