import { apiRoute } from '@/app/api/api-route';
import { endSilence } from '@/lib/noise/silences';

export const POST = apiRoute(({ context, params }) => endSilence(context, params.id));
