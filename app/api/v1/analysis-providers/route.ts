import { collectionRoutes } from '@/app/api/resource-routes';
import { analysisProviders } from '@/lib/analysis/providers/providers';

export const { GET, POST } = collectionRoutes(analysisProviders);
