import { collectionRoutes } from '@/app/api/resource-routes';
import { recipients } from '@/lib/recipients/recipients';

export const { GET, POST } = collectionRoutes(recipients);
