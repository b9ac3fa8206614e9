import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as wait } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';
import { type Answer, answer, MESSENGERS } from './answers';

export interface StandIns {
  url: string;
  mailPort: number;
  /** The status that a service answers with, for as long as it is here. */
  failing: Map<string, number>;
  /** Called for each message that a service is sent. */
  onMessage: (service: string, status: number) => void;
  close(): void;
}

/** Every service that the sample configuration names, on loopback. The path's first part says which. */
export async function startStandIns(): Promise<StandIns> {
  const web = http.createServer(async (request, response) => {
    const url = new URL(request.url ?? '/', standIns.url);
    const service = url.pathname.split('/')[1] ?? '';
    const form = new URLSearchParams((await text(request)) || url.search);
    const fault = standIns.failing.get(service);
    const [status, body = '']: Answer = fault ? [fault] : answer(service, { url, form });
    // So that latency charts have a shape.
    await wait(Math.random() * 12);
    if (service in MESSENGERS) standIns.onMessage(service, status);
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  const mail = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData: (stream, _session, done) =>
      stream.resume().on('end', () => (standIns.onMessage('mail', 250), done())),
  });
  await Promise.all([web, mail.server].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  const standIns: StandIns = {
    url: `http://127.0.0.1:${(web.address() as AddressInfo).port}`,
    mailPort: (mail.server.address() as AddressInfo).port,
    failing: new Map(),
    onMessage: () => undefined,
    close() {
      web.close().closeAllConnections();
      mail.close();
    },
  };
  return standIns;
}
