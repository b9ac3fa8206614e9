import type { IncomingMessage, RequestListener } from 'node:http';
import { CLIENT_HEADER, findClient } from '@/lib/platform/limits/client-address';
import type { Settings } from '@/lib/platform/settings';

/** Next reads `headers` and the fast routes read `rawHeaders`, so both are changed. */
function replaceHeader(request: IncomingMessage, name: string, value: string): void {
  if (request.headers[name] !== undefined) {
    request.rawHeaders = request.rawHeaders.filter(
      (_, index, all) => all[index - (index % 2)]?.toLowerCase() !== name,
    );
  }
  request.headers[name] = value;
  request.rawHeaders.push(name, value);
}

export function namingClient({ trustedProxies }: Settings, listener: RequestListener): RequestListener {
  return (request, response) => {
    const forwardedFor = request.headers['x-forwarded-for']?.toString();
    const client = findClient(request.socket.remoteAddress, forwardedFor, trustedProxies);
    replaceHeader(request, CLIENT_HEADER, client);
    listener(request, response);
  };
}
