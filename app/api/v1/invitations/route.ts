import { apiRoute } from '@/app/api/api-route';
import { createInvitation, listInvitations } from '@/lib/people/invitations';
import { createdInvitationSchema, invitationInputSchema, invitationSchema } from '@/lib/people/schema';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List invitations',
    description: 'Those not yet accepted.',
    role: 'admin',
    query: pageQuerySchema,
    answer: pageSchema(invitationSchema),
  },
  ({ context, query }) => listInvitations(context, query),
);

export const POST = apiRoute(
  {
    summary: 'Invite someone',
    description: 'Replaces any earlier invitation to the same address.',
    role: 'admin',
    body: invitationInputSchema,
    status: 201,
    answer: createdInvitationSchema,
  },
  ({ context, body }) => createInvitation(context, body),
);
