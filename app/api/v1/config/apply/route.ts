import { apiRoute } from '@/app/api/api-route';
import { applyConfig } from '@/lib/config-file/apply';
import { applyInputSchema, applyReportSchema } from '@/lib/config-file/schema';

export const POST = apiRoute(
  {
    summary: 'Apply a configuration file',
    description:
      'Makes every change, or none. Each of a 422’s `errors` has the `line` and `column` in the file.',
    role: 'admin',
    body: applyInputSchema,
    answer: applyReportSchema,
  },
  ({ context, body }) => applyConfig(context, body),
);
