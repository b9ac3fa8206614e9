import { collectionRoutes } from '@/app/api/resource-routes';
import { silences } from '@/lib/noise/silences';

export const { GET, POST } = collectionRoutes(silences);
