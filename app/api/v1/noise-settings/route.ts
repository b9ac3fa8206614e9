import { apiRoute } from '@/app/api/api-route';
import { getNoiseSettings, updateNoiseSettings } from '@/lib/noise/settings';
import { noiseSettingsSchema } from '@/lib/routing/noise-schema';

export const GET = apiRoute(
  { summary: 'Get the noise settings', role: 'viewer', answer: noiseSettingsSchema },
  ({ context }) => getNoiseSettings(context),
);
export const PATCH = apiRoute(
  {
    summary: 'Change the noise settings',
    role: 'admin',
    body: noiseSettingsSchema,
    answer: noiseSettingsSchema,
  },
  ({ context, body }) => updateNoiseSettings(context, body),
);
