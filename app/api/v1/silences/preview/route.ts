import { apiRoute } from '@/app/api/api-route';
import { previewSilence } from '@/lib/noise/silences';

export const POST = apiRoute(({ context, body }) => previewSilence(context, body));
