import { apiRoute } from '@/app/api/api-route';
import { apiKeyInputSchema, apiKeyViewSchema, createdApiKeySchema } from '@/lib/access/api-key-schema';
import { createApiKey, listApiKeys } from '@/lib/access/api-keys';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  { summary: 'List API keys', role: 'admin', query: pageQuerySchema, answer: pageSchema(apiKeyViewSchema) },
  ({ context, query }) => listApiKeys(context, query),
);

export const POST = apiRoute(
  {
    summary: 'Create an API key',
    description:
      'A key that is limited to some paths, or expires, can make only keys within the same limits.',
    role: 'admin',
    body: apiKeyInputSchema,
    status: 201,
    answer: createdApiKeySchema,
  },
  ({ context, body }) => createApiKey(context, body),
);
