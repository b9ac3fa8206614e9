import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export interface Hit {
  method: string;
  url: string;
  headers: http.IncomingHttpHeaders;
  raw: string;
  bytes: Buffer;
  json: any;
  status: number;
}

export type Answer = [status: number, body?: string | Buffer, headers?: Record<string, string>];

/** A loopback destination that keeps its requests. Assign `reply` to change its answers. Closed with the test. */
export async function startReceiver(host = '127.0.0.1') {
  const server = http.createServer(async (request, response) => {
    const bytes = Buffer.concat(await request.toArray());
    const raw = bytes.toString();
    let json;
    try {
      json = JSON.parse(raw);
    } catch {
      json = undefined;
    }
    const hit = {
      method: request.method!,
      url: request.url!,
      headers: request.headers,
      raw,
      bytes,
      json,
      status: 0,
    };
    receiver.hits.push(hit);
    const [status, body, headers] = await receiver.reply(hit);
    hit.status = status;
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, host), 'listening');
  const { port } = server.address() as AddressInfo;

  const receiver = {
    port,
    url: `http://${host}:${port}/hook`,
    hits: [] as Hit[],
    reply: (_hit: Hit): Answer | Promise<Answer> => [200, 'ok'],
    /** `type title` of each webhook that was answered with a 200, in order. */
    taken: () =>
      receiver.hits
        .filter(({ status }) => status === 200)
        .map(({ json }) => `${json.type} ${json.data.title}`),
    /** Refuses connections until `up`. */
    down: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
    up: () => once(server.listen(port, host), 'listening'),
  };
  onTestFinished(async () => void (await receiver.down()));
  return receiver;
}
