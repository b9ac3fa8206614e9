import { apiRoute } from '@/app/api/api-route';
import { resumeChannel } from '@/lib/channels/resume';

export const POST = apiRoute(({ context, params, body }) => resumeChannel(context, params.id, body));
