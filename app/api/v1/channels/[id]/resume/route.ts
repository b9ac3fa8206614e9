import { apiRoute } from '@/app/api/api-route';
import { resumeChannel } from '@/lib/channels/resume';
import { channelViewSchema, resumeSchema } from '@/lib/channels/schema';

export const POST = apiRoute(
  {
    summary: 'Resume a paused channel',
    description: 'Sends or discards what the pause held.',
    role: 'admin',
    body: resumeSchema,
    answer: channelViewSchema,
  },
  ({ context, params, body }) => resumeChannel(context, params.id, body),
);
