import { itemRoutes } from '@/app/api/resource-routes';
import { silences } from '@/lib/noise/silences';

export const { GET, PATCH, DELETE } = itemRoutes(silences);
