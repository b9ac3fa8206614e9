import { itemRoutes } from '@/app/api/resource-routes';
import { schedules } from '@/lib/on-call/schedules';

export const { GET, PATCH, DELETE } = itemRoutes(schedules);
