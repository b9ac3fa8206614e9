import type { Resource } from '@/lib/access/resource';
import { apiRoute, type RouteHandler } from './api-route';

type Handlers<Method extends string> = Record<Method, RouteHandler<{ id: string }>>;

export function collectionRoutes(resource: Resource<unknown, object>): Handlers<'GET' | 'POST'> {
  return {
    GET: apiRoute(({ context, query }) => resource.list(context, query)),
    POST: apiRoute(({ context, body }) => resource.create(context, body), 201),
  };
}

export function itemRoutes(resource: Resource<unknown, object>): Handlers<'GET' | 'PATCH' | 'DELETE'> {
  return {
    GET: apiRoute(({ context, params }) => resource.get(context, params.id)),
    PATCH: apiRoute(({ context, params, body }) => resource.update(context, params.id, body)),
    DELETE: apiRoute(({ context, params }) => resource.delete(context, params.id)),
  };
}
