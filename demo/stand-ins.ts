import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as wait } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';

type Answer = [status: number, body?: object | string];

export interface StandIns {
  url: string;
  mailPort: number;
  /** The status that a service answers with, for as long as it is here. */
  failing: Map<string, number>;
  /** Called for each message that a service is sent. */
  onMessage: (service: string, status: number) => void;
  close(): void;
}

/** The sample team lead's number cannot take texts. */
const LANDLINE = '+14155550199';

function takeText(form: URLSearchParams): Answer {
  if (form.get('To') === LANDLINE) return [400, { code: 21614, message: 'Not a mobile number' }];
  return [201, { sid: `SM${crypto.randomUUID().replaceAll('-', '')}`, status: 'queued', num_segments: '2' }];
}

function sampleSeries(query: URLSearchParams): Answer {
  const [start = 0, end = 0, step = 60] = ['start', 'end', 'step'].map((name) =>
    parseFloat(query.get(name) ?? ''),
  );
  const times = Array.from(
    { length: Math.floor((end - start) / step) + 1 },
    (_, index) => start + index * step,
  );
  const result = ['web-1', 'web-2'].map((instance, phase) => ({
    metric: { instance },
    values: times.map((at) => [at, (3 + Math.sin(at / 700 + phase * 2) + Math.sin(at / 130) / 3).toFixed(2)]),
  }));
  return [200, { status: 'success', data: { resultType: 'matrix', result } }];
}

const CHATS: Record<string, Answer> = { slack: [200, 'ok'], teams: [202], discord: [200, { id: '1' }] };

function answer(service: string, form: URLSearchParams): Answer {
  if (service === 'twilio') return takeText(form);
  if (service === 'prometheus') return sampleSeries(form);
  return CHATS[service] ?? [200, 'A sample site'];
}

/** Chat services, Twilio, Prometheus, two sites and a mail server, all on loopback. */
export async function startStandIns(): Promise<StandIns> {
  const web = http.createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const service = pathname.split('/')[1] ?? '';
    const form = new URLSearchParams((await text(request)) || search);
    const fault = standIns.failing.get(service);
    const [status, body = '']: Answer = fault ? [fault] : answer(service, form);
    // So that latency charts have a shape.
    await wait(Math.random() * 12);
    if (service in CHATS || service === 'twilio') standIns.onMessage(service, status);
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
