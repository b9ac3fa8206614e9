import { itemRoutes } from '@/app/api/resource-routes';
import { sources } from '@/lib/sources/sources';

export const { GET, PATCH, DELETE } = itemRoutes(sources);
