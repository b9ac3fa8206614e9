import { apiRoute } from '@/app/api/api-route';
import { collectionRoutes } from '@/app/api/resource-routes';
import { sourceSchema, sourceWithTokenSchema } from '@/lib/sources/schema';
import { sources } from '@/lib/sources/sources';

export const { GET } = collectionRoutes(sources);

export const POST = apiRoute(
  {
    summary: 'Create a source',
    role: 'admin',
    body: sourceSchema,
    status: 201,
    answer: sourceWithTokenSchema,
  },
  ({ context, body }) => sources.create(context, body),
);
