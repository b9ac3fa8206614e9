import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import type { Arrival } from '../ledger/types';
import { randomStream } from './run';

export type Mood = keyof typeof MOODS;

const FILLER = Buffer.alloc(16_384, 'x');

function drip(response: http.ServerResponse, write: () => void) {
  const timer = setInterval(write, 200);
  response.on('close', () => clearInterval(timer));
}

/** Each answers whether the sender gets to see a 200. */
const MOODS = {
  sound(response: http.ServerResponse, delayMs: number) {
    // Slow enough that a fault usually finds messages on their way.
    setTimeout(() => response.end('ok'), delayMs);
    return true;
  },
  hangs: () => false,
  resets(response: http.ServerResponse) {
    response.socket?.resetAndDestroy();
    return false;
  },
  'trickles its headers'(response: http.ServerResponse) {
    response.socket?.write('HTTP/1.1 200 OK\r\nx-slow: ');
    drip(response, () => response.socket?.write('x'));
    return false;
  },
  'trickles its body'(response: http.ServerResponse) {
    response.flushHeaders();
    drip(response, () => response.write('x'));
    return true;
  },
  'replies without end'(response: http.ServerResponse) {
    const pour = () => {
      while (response.write(FILLER));
    };
    response.on('drain', pour);
    pour();
    return true;
  },
};

export const BAD_MOODS = (Object.keys(MOODS) as Mood[]).filter((mood) => mood !== 'sound');

/** A webhook that notes every message that reaches it, however it then answers. */
export async function startMoodyReceiver(name: string) {
  const random = randomStream(`receiver/${name}`);
  const server = http.createServer((request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => {
      const { id, type, data } = JSON.parse(Buffer.concat(chunks).toString());
      receiver.arrivals.push({
        channel: name,
        id,
        headerId: String(request.headers['webhook-id']),
        type,
        title: data.title,
        severity: data.severity,
        taken: MOODS[receiver.mood](response, random.between(10, 200)),
      });
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const receiver = {
    name,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    mood: 'sound' as Mood,
    arrivals: [] as Arrival[],
  };
  return receiver;
}
