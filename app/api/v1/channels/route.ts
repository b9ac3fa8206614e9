import { apiRoute } from '@/app/api/api-route';
import { createChannel } from '@/lib/channels/manage';
import { listChannels } from '@/lib/channels/read';

export const GET = apiRoute(({ context, query }) => listChannels(context, query));
export const POST = apiRoute(({ context, body }) => createChannel(context, body), 201);
