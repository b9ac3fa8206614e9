import { once } from 'node:events';
import net from 'node:net';
import { codeOf } from '@/lib/platform/errors';
import { type Settings, StartupError } from '@/lib/platform/settings';

/** Listens and lets go at once. Rejects as `listen` would. */
export async function tryListening(options: net.ListenOptions): Promise<net.AddressInfo> {
  const server = net.createServer((socket) => socket.destroy());
  await once(server.listen(options), 'listening');
  const address = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return address;
}

export async function freePort(): Promise<number> {
  return (await tryListening({ host: '127.0.0.1', port: 0 })).port;
}

export function listenFault(error: unknown, { host, port }: Settings): StartupError {
  const code = codeOf(error);
  if (code === 'EADDRINUSE') {
    return new StartupError(`Port ${port} is already in use: stop what is using it, or set PORT to another.`);
  }
  if (code === 'EACCES') {
    return new StartupError(`This user may not listen on port ${port}: set PORT to 1024 or higher.`);
  }
  return new StartupError(
    `Cannot listen on ${host} (${code}): set TOCSIN_HOST to an address of this machine.`,
  );
}
