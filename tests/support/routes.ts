import type { Operation } from '@/app/api/operation';

const API = '/api/v1';
const modules = import.meta.glob<any>('../../app/**/route.ts');

function openness(path: string) {
  return path
    .split('/')
    .map((part) => (part.startsWith('[...') ? 2 : part.startsWith('[') ? 1 : 0))
    .join('');
}

/** Every route file, in the order in which Next tries them. Each is loaded when first asked for. */
export const ROUTES = Object.entries(modules)
  .map(([file, load]) => ({ path: file.slice('../../app'.length, -'/route.ts'.length), load }))
  .sort((a, b) => openness(a.path).localeCompare(openness(b.path)))
  .map((route) => ({
    ...route,
    pattern: new RegExp(
      `^${route.path.replace(/\[\.\.\.\w+\]/, '.+').replace(/\[(\w+)\]/g, '(?<$1>[^/]+)')}$`,
    ),
  }));

/** Every method of every route that is written with `apiRoute`, named as in `POST /incidents/[id]/snooze`. */
export async function findOperations() {
  const found = [];
  for (const route of ROUTES.filter(({ path }) => path.startsWith(API) && !path.includes('...'))) {
    const path = route.path.slice(API.length);
    for (const [method, { operation }] of Object.entries<{ operation?: Operation }>(await route.load()))
      if (operation) found.push({ name: `${method} ${path}`, method, path, operation });
  }
  return found;
}

export async function findHandler(method: string, target: string) {
  const path = target.split('?')[0];
  const route = ROUTES.find(({ pattern }) => pattern.test(path))!;
  return {
    path: route.path,
    handler: (await route.load())[method],
    params: { ...route.pattern.exec(path)?.groups },
  };
}

/** Calls a route handler of the newest test app, as Next would. */
export async function sendToRoute(target: string, init: RequestInit): Promise<Response> {
  const { handler, params } = await findHandler(init.method ?? 'GET', target);
  return handler(new Request(`http://127.0.0.1${target}`, init), { params: Promise.resolve(params) });
}
