import { apiRoute } from '@/app/api/api-route';
import { listInbox } from '@/lib/channels/inbox';

export const GET = apiRoute(({ context, query }) => listInbox(context, query));
