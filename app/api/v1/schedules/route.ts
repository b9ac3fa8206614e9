import { collectionRoutes } from '@/app/api/resource-routes';
import { schedules } from '@/lib/on-call/schedules';

export const { GET, POST } = collectionRoutes(schedules);
