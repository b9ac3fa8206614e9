import { apiRoute } from '@/app/api/api-route';
import { deleteChannel, updateChannel } from '@/lib/channels/manage';
import { getChannel } from '@/lib/channels/read';

export const GET = apiRoute(({ context, params }) => getChannel(context, params.id));
export const PATCH = apiRoute(({ context, params, body }) => updateChannel(context, params.id, body));
export const DELETE = apiRoute(({ context, params }) => deleteChannel(context, params.id));
