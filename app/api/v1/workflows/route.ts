import { collectionRoutes } from '@/app/api/resource-routes';
import { workflows } from '@/lib/workflows/resource';

export const { GET, POST } = collectionRoutes(workflows);
