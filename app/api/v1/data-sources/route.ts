import { collectionRoutes } from '@/app/api/resource-routes';
import { dataSources } from '@/lib/data-sources/resource';

export const { GET, POST } = collectionRoutes(dataSources);
