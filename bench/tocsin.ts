import { type Instance, startInstance } from '@/tests/support/instance';
import type { Environment } from '@/tests/support/instance-process';
import { call, type Sink, startSink } from './http';
import type { Subject } from './load';

export const ADMIN = { email: 'admin@example.com', password: 'seven marmots juggle lanterns' };

export interface Tocsin extends Subject {
  instance: Instance;
  api(method: string, route: string, body?: unknown): Promise<string>;
  /** Adds a webhook channel, and answers with its id. */
  addChannel(name: string, sink: Sink, filter?: object): Promise<string>;
}

/** `tocsin start` as anyone would run it, less the rate limit, with one webhook channel. */
export async function startTocsin({
  env = {},
  filter = {},
}: { env?: Environment; filter?: object } = {}): Promise<Tocsin> {
  const instance = await startInstance({ admin: ADMIN, env: { TOCSIN_RATE_LIMIT: '0', ...env } });
  const api: Tocsin['api'] = (method, route, body) =>
    call(method, `${instance.url}/api/v1${route}`, body, instance.apiKey);
  const addChannel: Tocsin['addChannel'] = async (name, { url }, only = {}) => {
    const created = await api('POST', '/channels', { name, kind: 'webhook', config: { url }, filter: only });
    return (JSON.parse(created) as { id: string }).id;
  };
  const sink = await startSink();
  await addChannel('Everything', sink, filter);
  return {
    instance,
    api,
    addChannel,
    sink,
    send: (names) =>
      api(
        'POST',
        '/events',
        names.map((title) => ({ title, status: 'firing', dedupKey: title })),
      ),
    nameIn: (body) => (JSON.parse(body) as { data: { title: string } }).data.title,
    async stop() {
      await instance.stop();
      sink.close();
    },
  };
}
