import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { onTestFinished } from 'vitest';
import { createNetwork } from '@/lib/platform/network/create-network';
import type { NetworkFault } from '@/lib/platform/network/network-error';
import type { Network } from '@/lib/platform/network/types';
import { readSettings } from '@/lib/platform/settings';
import { testCertificate } from '../support/mail-server';
import { loopbackResolver } from './bench';

export async function listen(server: Server): Promise<number> {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return (server.address() as AddressInfo).port;
}

interface Detour {
  origin: string;
  timeoutMs?: number;
  env?: Record<string, string>;
}

async function serve(scheme: string, server: Server): Promise<Detour> {
  return { origin: `${scheme}://127.0.0.1:${await listen(server)}` };
}

const answering = (text: string) => createServer((socket) => socket.once('data', () => socket.end(text)));

/** Each really happens, on loopback. */
const DETOURS = {
  dns: async () => ({ origin: 'https://nowhere.invalid:443' }),
  blocked: async () => ({
    ...(await serve('https', createServer())),
    env: { TOCSIN_ALLOW_PRIVATE_NETWORKS: '' },
  }),
  async refused() {
    const server = createServer();
    const detour = await serve('http', server);
    await once(server.close(), 'close');
    return detour;
  },
  timeout: async () => ({ ...(await serve('http', createServer())), timeoutMs: 50 }),
  reset: () => serve('http', answering('')),
  tls: () => serve('https', answering('HTTP/1.1 400 Bad Request\r\n\r\n')),
  async certificate() {
    const { private: key, cert } = await testCertificate();
    return serve('https', createTlsServer({ key, cert }));
  },
  async proxy() {
    const proxy = await serve('http', answering('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n'));
    return {
      origin: 'https://nowhere.invalid',
      env: { HTTPS_PROXY: proxy.origin.replace('//', '//user:proxy-password@') },
    };
  },
} satisfies Partial<Record<NetworkFault, () => Promise<Detour>>>;

export type Fault = keyof typeof DETOURS;

export const FAULTS: Record<'http' | 'smtp' | 'none', Fault[]> = {
  http: Object.keys(DETOURS) as Fault[],
  smtp: ['dns', 'blocked', 'refused', 'timeout'],
  none: [],
};

/** A network on which every request, with its own path and headers, runs into the fault. */
export async function faultyNetwork(fault: Fault): Promise<Network> {
  const { origin, timeoutMs, env }: Detour = await DETOURS[fault]();
  const network = createNetwork(
    readSettings({ TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32', ...env }),
    loopbackResolver,
  );
  onTestFinished(() => network.close());
  const { hostname: host, port } = new URL(origin);
  return {
    ...network,
    http: (request) =>
      network.http({ ...request, url: request.url.replace(/^\w+:\/\/[^/]+/, origin), timeoutMs }),
    smtp: (request) => network.smtp({ ...request, host, port: Number(port) || 25, timeoutMs }),
  };
}
