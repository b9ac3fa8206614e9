import { createSocket, type RemoteInfo } from 'node:dgram';
import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import dnsPacket from 'dns-packet';
import { onTestFinished } from 'vitest';

/** Listens on loopback until `close`, or the end of the test. */
export async function listen(server: Server) {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise<void>((resolve) => server.close(() => resolve()));
  };
  onTestFinished(close);
  return { host: '127.0.0.1', port: (server.address() as AddressInfo).port, sockets, close };
}

export async function startUdpServer(answer: (datagram: Buffer) => Buffer | string | undefined) {
  const socket = createSocket('udp4');
  const heard: Buffer[] = [];
  socket.on('message', (datagram: Buffer, { port, address }: RemoteInfo) => {
    heard.push(datagram);
    const reply = answer(datagram);
    if (reply !== undefined) socket.send(reply, port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  let closed: Promise<void> | undefined;
  const close = () => (closed ??= new Promise((resolve) => socket.close(resolve)));
  onTestFinished(close);
  return { host: '127.0.0.1', port: socket.address().port, heard, close };
}

const RCODES = { SERVFAIL: 2, NXDOMAIN: 3, REFUSED: 5 };

/** By name: its records by type, or the error that it is answered with. */
export type Zone = Record<string, Record<string, unknown[]> | keyof typeof RCODES>;

/** An authoritative name server. Change `zone` to change its answers. */
export async function startNameServer(zone: Zone) {
  const server = await startUdpServer((datagram) => {
    const { id, questions = [] } = dnsPacket.decode(datagram);
    const { name, type } = questions[0]!;
    const entry = zone[name.toLowerCase()] ?? 'NXDOMAIN';
    const records = typeof entry === 'string' ? [] : (entry[type] ?? []);
    return dnsPacket.encode({
      type: 'response',
      id,
      flags: dnsPacket.AUTHORITATIVE_ANSWER | (typeof entry === 'string' ? RCODES[entry] : 0),
      questions,
      answers: records.map((data): any => ({ name, type, ttl: 3600, data })),
    });
  });
  return { ...server, at: { server: server.host, port: server.port } };
}
