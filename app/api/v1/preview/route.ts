import { apiRoute } from '@/app/api/api-route';
import { previewMessage } from '@/lib/channels/preview';
import { previewInputSchema, previewSchema } from '@/lib/channels/schema';

export const POST = apiRoute(
  {
    summary: 'Preview a message',
    description: 'The payload that a channel would send, without sending it.',
    role: 'viewer',
    body: previewInputSchema,
    answer: previewSchema,
  },
  ({ context, body }) => previewMessage(context, body),
);
