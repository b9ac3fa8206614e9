import { apiRoute } from '@/app/api/api-route';
import { apiKeyViewSchema } from '@/lib/access/api-key-schema';
import { revokeApiKey } from '@/lib/access/api-keys';

export const POST = apiRoute(
  {
    summary: 'Revoke an API key',
    description: 'It stops working at once and for good, and stays in the list until it is deleted.',
    role: 'admin',
    answer: apiKeyViewSchema,
  },
  ({ context, params }) => revokeApiKey(context, params.id),
);
