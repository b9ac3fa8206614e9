import { apiRoute } from '@/app/api/api-route';
import { getNoiseSettings, updateNoiseSettings } from '@/lib/noise/settings';

export const GET = apiRoute(({ context }) => getNoiseSettings(context));
export const PATCH = apiRoute(({ context, body }) => updateNoiseSettings(context, body));
