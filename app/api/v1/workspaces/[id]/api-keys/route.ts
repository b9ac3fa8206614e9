import { apiRoute } from '@/app/api/api-route';
import { apiKeyInputSchema, createdApiKeySchema } from '@/lib/access/api-key-schema';
import { createKeyInWorkspace } from '@/lib/workspaces/workspaces';

export const POST = apiRoute(
  {
    summary: 'Create an API key in any workspace',
    role: 'admin',
    operator: true,
    body: apiKeyInputSchema,
    status: 201,
    answer: createdApiKeySchema,
  },
  ({ context, params, body }) => createKeyInWorkspace(context, params.id, body),
);
