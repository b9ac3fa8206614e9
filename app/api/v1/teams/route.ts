import { collectionRoutes } from '@/app/api/resource-routes';
import { teams } from '@/lib/recipients/teams';

export const { GET, POST } = collectionRoutes(teams);
