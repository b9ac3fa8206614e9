import { itemRoutes } from '@/app/api/resource-routes';
import { workflows } from '@/lib/workflows/resource';

export const { GET, PATCH, DELETE } = itemRoutes(workflows);
