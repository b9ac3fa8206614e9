import { itemRoutes } from '@/app/api/resource-routes';
import { connections } from '@/lib/connections/connections';

export const { GET, PATCH, DELETE } = itemRoutes(connections);
