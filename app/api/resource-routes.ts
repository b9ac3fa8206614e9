import type { Resource } from '@/lib/access/resource';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';
import { apiRoute, type RouteHandler } from './api-route';

type Handlers<Method extends string> = Record<Method, RouteHandler<{ id: string }>>;

function withArticle(noun: string): string {
  return `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function collectionRoutes(resource: Resource<unknown, object>): Handlers<'GET' | 'POST'> {
  const { noun, topic, role, readRole = 'viewer', schema, viewSchema } = resource;
  return {
    GET: apiRoute(
      {
        summary: `List ${topic.replaceAll('-', ' ')}`,
        role: readRole,
        query: pageQuerySchema,
        answer: pageSchema(viewSchema),
      },
      ({ context, query }) => resource.list(context, query),
    ),
    POST: apiRoute(
      { summary: `Create ${withArticle(noun)}`, role, body: schema, status: 201, answer: viewSchema },
      ({ context, body }) => resource.create(context, body),
    ),
  };
}

export function itemRoutes(resource: Resource<unknown, object>): Handlers<'GET' | 'PATCH' | 'DELETE'> {
  const { role, readRole = 'viewer', schema, viewSchema } = resource;
  const one = withArticle(resource.noun);
  return {
    GET: apiRoute({ summary: `Get ${one}`, role: readRole, answer: viewSchema }, ({ context, params }) =>
      resource.get(context, params.id),
    ),
    PATCH: apiRoute(
      { summary: `Change ${one}`, role, body: schema, answer: viewSchema },
      ({ context, params, body }) => resource.update(context, params.id, body),
    ),
    DELETE: apiRoute({ summary: `Delete ${one}`, role }, ({ context, params }) =>
      resource.delete(context, params.id),
    ),
  };
}
