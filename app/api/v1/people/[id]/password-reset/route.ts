import { apiRoute } from '@/app/api/api-route';
import { createResetLink } from '@/lib/people/reset-links';
import { resetLinkSchema } from '@/lib/people/schema';

export const POST = apiRoute(
  {
    summary: 'Make a link that resets a person’s password',
    description: 'Takes an operator if the person is one, or also belongs to another workspace.',
    role: 'admin',
    status: 201,
    answer: resetLinkSchema,
  },
  ({ context, params }) => createResetLink(context, params.id),
);
