import { itemRoutes } from '@/app/api/resource-routes';
import { inhibitions } from '@/lib/noise/rules';

export const { GET, PATCH, DELETE } = itemRoutes(inhibitions);
