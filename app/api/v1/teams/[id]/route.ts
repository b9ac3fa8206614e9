import { itemRoutes } from '@/app/api/resource-routes';
import { teams } from '@/lib/recipients/teams';

export const { GET, PATCH, DELETE } = itemRoutes(teams);
