import { createApiKey } from '@/lib/access/api-keys';
import type { Context } from '@/lib/access/context';
import type { Role } from '@/lib/access/roles';

const modules = import.meta.glob('../../app/api/v1/**/route.ts', { eager: true }) as Record<string, any>;

/** Every route of the API as found in the code, fixed paths before those with parameters. */
export const ROUTES = Object.entries(modules)
  .map(([file, handlers]) => ({
    path: file.replace('../../app/api/v1', '').replace('/route.ts', ''),
    handlers,
  }))
  .sort(
    (a, b) =>
      a.path.split(/\[|\.\.\./).length - b.path.split(/\[|\.\.\./).length || b.path.length - a.path.length,
  )
  .sort((a, b) => Number(a.path.includes('...')) - Number(b.path.includes('...')))
  .map((route) => ({
    ...route,
    pattern: new RegExp(
      `^${route.path.replace(/\[\.\.\.\w+\]/, '.+').replace(/\[(\w+)\]/g, '(?<$1>[^/]+)')}$`,
    ),
  }));

/** Calls the route handlers of the newest test app, as Next would. */
export async function callApi(
  method: string,
  target: string,
  body?: unknown,
  headers: Record<string, string> = {},
) {
  const path = target.split('?')[0];
  const { handlers, pattern } = ROUTES.find((route) => route.pattern.test(path))!;
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const request = new Request(`http://127.0.0.1/api/v1${target}`, {
    method,
    headers,
    body: isRaw ? body : JSON.stringify(body),
  });
  const response: Response = await handlers[method](request, {
    params: Promise.resolve({ ...pattern.exec(path)?.groups }),
  });
  const isJson = response.headers.get('content-type')?.includes('json');
  return {
    status: response.status,
    headers: response.headers,
    json: isJson ? await response.json() : undefined,
    response,
  };
}

/** `callApi` with a new key of this role in the context's workspace. */
export async function apiAs(admin: Context, role: Role = 'admin') {
  const { key } = await createApiKey(admin, { name: `${role} key`, role });
  return (method: string, target: string, body?: unknown, headers = {}) =>
    callApi(method, target, body, { authorization: `Bearer ${key}`, ...headers });
}
