import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';

// Bare node:http on both sides, since the load shares the machine with what it measures.
const agent = new http.Agent({ keepAlive: true, timeout: 3000 });

function collect(stream: http.IncomingMessage, done: (text: string) => void): void {
  const chunks: Buffer[] = [];
  stream
    .on('data', (chunk: Buffer) => chunks.push(chunk))
    .on('end', () => done(Buffer.concat(chunks).toString()));
}

/** Answers with the reply's text, and rejects unless its status is a 2xx. */
export function call(method: string, url: string, body?: unknown, key?: string): Promise<string> {
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  return new Promise((resolve, reject) => {
    http
      .request(url, { method, headers, agent }, (reply) =>
        collect(reply, (text) => {
          const status = reply.statusCode ?? 0;
          if (status >= 200 && status < 300) resolve(text);
          else reject(new Error(`${method} ${url} answered ${status}: ${text}`));
        }),
      )
      .on('error', reject)
      .end(body === undefined ? undefined : JSON.stringify(body));
  });
}

export interface Sink {
  url: string;
  /** Called with each body as it arrives. */
  onBody: (text: string) => void;
  close(): void;
}

/** A webhook on loopback. One that `hangs` reads each request and never answers. */
export async function startSink({ hangs = false } = {}): Promise<Sink> {
  const server = http.createServer((request, response) =>
    collect(request, (text) => {
      sink.onBody(text);
      if (!hangs) response.end('ok');
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const sink: Sink = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    onBody: () => undefined,
    close: () => server.close().closeAllConnections(),
  };
  return sink;
}
