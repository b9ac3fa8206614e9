import { apiRoute } from '@/app/api/api-route';
import { revokeInvitation } from '@/lib/people/invitations';

export const DELETE = apiRoute({ summary: 'Revoke an invitation', role: 'admin' }, ({ context, params }) =>
  revokeInvitation(context, params.id),
);
