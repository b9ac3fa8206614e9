import { apiRoute } from '@/app/api/api-route';
import { apiKeyInputSchema, apiKeyViewSchema } from '@/lib/access/api-key-schema';
import { deleteApiKey, getApiKey, updateApiKey } from '@/lib/access/api-keys';

export const GET = apiRoute(
  { summary: 'Get an API key', role: 'admin', answer: apiKeyViewSchema },
  ({ context, params }) => getApiKey(context, params.id),
);

export const PATCH = apiRoute(
  { summary: 'Change an API key', role: 'admin', body: apiKeyInputSchema, answer: apiKeyViewSchema },
  ({ context, params, body }) => updateApiKey(context, params.id, body),
);

export const DELETE = apiRoute({ summary: 'Delete an API key', role: 'admin' }, ({ context, params }) =>
  deleteApiKey(context, params.id),
);
