import { once } from 'node:events';
import http from 'node:http';
import { SECOND } from '@/lib/platform/clock';
import type { Settings } from '@/lib/platform/settings';
import { listenFault } from '../ports';
import { holdsWithin } from '../waiting';

// Longer than clients and load balancers keep an idle connection, so they never reuse one as it closes.
const KEEP_ALIVE_MS = 65 * SECOND;
/** A client that sends slowly, or without end, cannot hold a connection or fill memory. */
export const REQUEST_LIMITS = {
  maxHeaderSize: 16 * 1024,
  headersTimeout: 20 * SECOND,
  requestTimeout: 120 * SECOND,
  connectionsCheckingInterval: 2 * SECOND,
};
const DRAIN_MS = 10 * SECOND;
const BACKLOG = 4096;

function isEventStream(response: http.ServerResponse): boolean {
  return String(response.getHeader('content-type')).startsWith('text/event-stream');
}

export async function listen(
  settings: Settings,
  listener: http.RequestListener,
  limits = REQUEST_LIMITS,
): Promise<{ close(): Promise<void> }> {
  const open = new Set<http.ServerResponse>();
  function forget(this: http.ServerResponse): void {
    open.delete(this);
  }
  const server = http.createServer({ ...limits, keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    open.add(response.on('close', forget));
    if (!server.listening) response.setHeader('connection', 'close');
    listener(request, response);
  });
  server.listen({ host: settings.host, port: settings.port, backlog: BACKLOG });
  await once(server, 'listening').catch((error: unknown) => {
    throw listenFault(error, settings);
  });

  return {
    /** Lets requests finish. Event streams never would, and browsers reconnect them by themselves. */
    async close() {
      server.close();
      await holdsWithin(DRAIN_MS, () => [...open].every(isEventStream));
      server.closeAllConnections();
    },
  };
}
