import { apiRoute } from '@/app/api/api-route';
import { listKinds } from '@/lib/channels/list-kinds';

export const GET = apiRoute(({ context }) => listKinds(context));
