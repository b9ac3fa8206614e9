import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import type { Log } from '@/lib/platform/log';

/** Keyed like `POST /api/v1/events`. A `*` stands for the last segment. */
type Routes = Record<string, (request: Request) => Promise<Response>>;
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Serves intake ahead of Next, whose routing alone would cap it near a thousand requests a second. */
export function withFastRoutes(routes: Routes, otherwise: Handler, log: Log): RequestListener {
  const handlers = new Map<string, Handler>(
    Object.entries(routes).map(([key, route]) => [
      key,
      // Next needs the real Request and Response in the globals.
      getRequestListener((request) => route(request), { overrideGlobalObjects: false }),
    ]),
  );
  return (request, response) => {
    // A stray slash at the end would get a redirect from Next, which senders do not follow.
    const key = `${request.method} ${request.url?.split('?', 1)[0]?.replace(/\/$/, '')}`;
    const handle = handlers.get(key) ?? handlers.get(`${key.slice(0, key.lastIndexOf('/'))}/*`) ?? otherwise;
    handle(request, response).catch((error: unknown) => {
      log.error({ err: error }, 'A request failed outside its route');
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    });
  };
}
