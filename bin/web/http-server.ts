import { once } from 'node:events';
import http from 'node:http';
import { SECOND } from '@/lib/platform/clock';
import type { Settings } from '@/lib/platform/settings';
import { listenFault } from '../ports';
import { holdsWithin } from '../waiting';

// Longer than clients and load balancers keep an idle connection, so they never reuse one as it closes.
const KEEP_ALIVE_MS = 65 * SECOND;
const DRAIN_MS = 10 * SECOND;
const BACKLOG = 4096;

function isEventStream(response: http.ServerResponse): boolean {
  return String(response.getHeader('content-type')).startsWith('text/event-stream');
}

export async function listen(
  settings: Settings,
  listener: http.RequestListener,
): Promise<{ close(): Promise<void> }> {
  const open = new Set<http.ServerResponse>();
  function forget(this: http.ServerResponse): void {
    open.delete(this);
  }
  const server = http.createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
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
