import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Call {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
  bytes?: Buffer;
}

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  /** An object is sent as JSON. */
  body?: string | object;
}

export function bearerOf({ headers }: Call): string {
  return headers.authorization?.replace(/^Bearer /, '') ?? '';
}

/** A hosted service on loopback. A subclass answers as the service's documents say that it does. */
export abstract class StandIn {
  readonly calls: Call[] = [];
  url = '';
  private readonly faults: { path: string; answer: Answer }[] = [];
  private readonly server = createServer((request, response) => {
    void buffer(request).then((bytes) => {
      const { method = 'GET', url = '/', headers } = request;
      const answer = this.receive({
        method,
        url: new URL(url, this.url),
        headers,
        body: bytes.toString(),
        bytes,
      });
      const isJson = typeof answer.body === 'object';
      response.writeHead(answer.status, {
        'content-type': isJson ? 'application/json' : 'text/html',
        ...answer.headers,
      });
      response.end(isJson ? JSON.stringify(answer.body) : answer.body);
    });
  });

  protected abstract answer(call: Call): Answer;

  receive(call: Call): Answer {
    this.calls.push(call);
    const index = this.faults.findIndex(({ path }) => call.url.pathname.includes(path));
    return (index >= 0 ? this.faults.splice(index, 1)[0]?.answer : undefined) ?? this.answer(call);
  }

  /** Gives `answer` to the next request whose path contains `path`. */
  failNext(path: string, answer: Answer): void {
    this.faults.push({ path, answer });
  }

  callsTo(path: string): Call[] {
    return this.calls.filter(({ url }) => url.pathname.includes(path));
  }

  async start(): Promise<this> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }
}
