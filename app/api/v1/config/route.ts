import { apiRoute } from '@/app/api/api-route';
import { exportConfig } from '@/lib/config-file/export';
import { exportedConfigSchema } from '@/lib/config-file/schema';

export const GET = apiRoute(
  {
    summary: 'Export the configuration as YAML',
    description: 'It refers by name, and has a `${NAME}` placeholder for each secret.',
    role: 'admin',
    answer: exportedConfigSchema,
  },
  ({ context }) => exportConfig(context),
);
