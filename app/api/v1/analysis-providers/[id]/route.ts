import { itemRoutes } from '@/app/api/resource-routes';
import { analysisProviders } from '@/lib/analysis/providers/providers';

export const { GET, PATCH, DELETE } = itemRoutes(analysisProviders);
