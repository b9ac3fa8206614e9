import { collectionRoutes } from '@/app/api/resource-routes';
import { inhibitions } from '@/lib/noise/rules';

export const { GET, POST } = collectionRoutes(inhibitions);
