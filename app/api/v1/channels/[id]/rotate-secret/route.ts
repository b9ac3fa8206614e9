import { apiRoute } from '@/app/api/api-route';
import { rotatedSecretSchema, rotateSecretSchema } from '@/lib/channels/schema';
import { rotateSigningSecret } from '@/lib/channels/signing';

export const POST = apiRoute(
  {
    summary: 'Rotate a webhook’s signing secret',
    role: 'admin',
    body: rotateSecretSchema,
    answer: rotatedSecretSchema,
  },
  ({ context, params, body }) => rotateSigningSecret(context, params.id, body),
);
