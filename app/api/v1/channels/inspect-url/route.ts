import { apiRoute } from '@/app/api/api-route';
import { inspectUrl } from '@/lib/channels/inspect-url';
import { pastedUrlSchema, urlInspectionSchema } from '@/lib/channels/schema';

export const POST = apiRoute(
  {
    summary: 'Inspect a webhook URL',
    description: 'Says which kind it is and what is wrong with it. Saves and sends nothing.',
    role: 'admin',
    body: pastedUrlSchema,
    answer: urlInspectionSchema,
  },
  ({ context, body }) => inspectUrl(context, body),
);
