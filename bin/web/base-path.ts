import type { RequestListener, ServerResponse } from 'node:http';

/** `/ops/incidents?q=1` becomes `/incidents?q=1`. A path outside the base is left as it is. */
export function withoutBase(basePath: string, target: string): string {
  if (!target.startsWith(basePath)) return target;
  const rest = target.slice(basePath.length);
  if (rest === '' || rest.startsWith('?')) return `/${rest}`;
  return rest.startsWith('/') ? rest : target;
}

function prefixHeaders(basePath: string, response: ServerResponse): void {
  const location = response.getHeader('location');
  if (typeof location === 'string' && /^\/(?!\/)/.test(location))
    response.setHeader('location', basePath + location.replace(/^\/(?=\?|$)/, ''));

  const cookies = response.getHeader('set-cookie');
  if (cookies === undefined) return;
  // Browsers take a `__Host-` cookie only for the whole host.
  const scoped = (cookie: string): string =>
    cookie.startsWith('__Host-') ? cookie : cookie.replace(/(?<=;\s*path=)\/(?=;|$)/i, basePath);
  response.setHeader('set-cookie', [cookies].flat().map(String).map(scoped));
}

/**
 * Lets everything behind it believe that it is served at the root: takes the base off requests, and puts it on
 * redirects and cookies. Requests without it are served too, for health checks and Next's calls to itself.
 */
export function underBasePath(basePath: string, listener: RequestListener): RequestListener {
  if (!basePath) return listener;
  return (request, response) => {
    request.url = withoutBase(basePath, request.url ?? '/');
    response.writeHead = new Proxy(response.writeHead.bind(response), {
      apply(writeHead, _, parameters) {
        prefixHeaders(basePath, response);
        return Reflect.apply(writeHead, undefined, parameters) as ServerResponse;
      },
    });
    listener(request, response);
  };
}
