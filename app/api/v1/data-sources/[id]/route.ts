import { itemRoutes } from '@/app/api/resource-routes';
import { dataSources } from '@/lib/data-sources/resource';

export const { GET, PATCH, DELETE } = itemRoutes(dataSources);
