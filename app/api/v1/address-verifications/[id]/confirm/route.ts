import { apiRoute } from '@/app/api/api-route';
import { confirmCode } from '@/lib/verification/confirm';
import { addressVerificationViewSchema, confirmCodeSchema } from '@/lib/verification/schema';

export const POST = apiRoute(
  {
    summary: 'Confirm an address with its code',
    role: 'admin',
    body: confirmCodeSchema,
    answer: addressVerificationViewSchema,
  },
  ({ context, params, body }) => confirmCode(context, params.id, body),
);
