import { apiRoute } from '@/app/api/api-route';
import { previewMessage } from '@/lib/channels/preview';

export const POST = apiRoute(({ context, body }) => previewMessage(context, body));
