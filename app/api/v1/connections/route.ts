import { collectionRoutes } from '@/app/api/resource-routes';
import { connections } from '@/lib/connections/connections';

export const { GET, POST } = collectionRoutes(connections);
