import type { Operation } from '@/app/api/operation';

const modules = import.meta.glob('../../app/api/v1/**/route.ts') as Record<string, () => Promise<any>>;

const openness = (path: string) =>
  path
    .split('/')
    .map((part) => (part.startsWith('[...') ? 2 : part.startsWith('[') ? 1 : 0))
    .join('');

/** Every route file of the API, in the order in which Next tries them. Each is loaded when first asked for. */
export const ROUTES = Object.entries(modules)
  .map(([file, load]) => ({ path: file.replace('../../app/api/v1', '').replace('/route.ts', ''), load }))
  .sort((a, b) => openness(a.path).localeCompare(openness(b.path)))
  .map((route) => ({
    ...route,
    pattern: new RegExp(
      `^${route.path.replace(/\[\.\.\.\w+\]/, '.+').replace(/\[(\w+)\]/g, '(?<$1>[^/]+)')}$`,
    ),
  }));

/** Every method of every route, named as in `POST /incidents/[id]/snooze`. */
export async function findOperations() {
  const found = [];
  for (const { path, load } of ROUTES.filter(({ path }) => !path.includes('...'))) {
    const handlers = await load();
    for (const method of ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].filter((method) => handlers[method])) {
      const operation = handlers[method].operation as Operation | undefined;
      found.push({ name: `${method} ${path}`, method, path, operation });
    }
  }
  return found;
}
