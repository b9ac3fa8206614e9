import { apiRoute } from '@/app/api/api-route';
import { addressVerificationViewSchema } from '@/lib/verification/schema';
import { deleteVerification, getVerification } from '@/lib/verification/verifications';

export const GET = apiRoute(
  { summary: 'Get an address verification', role: 'viewer', answer: addressVerificationViewSchema },
  ({ context, params }) => getVerification(context, params.id),
);
export const DELETE = apiRoute(
  { summary: 'Delete an address verification', role: 'admin' },
  ({ context, params }) => deleteVerification(context, params.id),
);
