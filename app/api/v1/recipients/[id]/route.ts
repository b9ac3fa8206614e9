import { itemRoutes } from '@/app/api/resource-routes';
import { recipients } from '@/lib/recipients/recipients';

export const { GET, PATCH, DELETE } = itemRoutes(recipients);
