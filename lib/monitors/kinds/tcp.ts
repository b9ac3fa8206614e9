import type { Socket } from 'node:net';
import type { z } from 'zod';
import { numberField, settingsObject, textField } from '@/lib/channels/kinds/settings';
import { formatEndpoint } from '@/lib/platform/network/endpoint';
import { adoptPort, hostField, PORT, timeoutField } from './fields';
import type { MonitorKind } from './kind';
import { startTimer } from './timed';

const MAX_GREETING_BYTES = 16 * 1024;

const settings = settingsObject(
  {
    host: hostField,
    port: numberField(PORT),
    greeting: textField({
      label: 'Greeting contains',
      help: 'For a service that speaks first, as SSH and SMTP do.',
      placeholder: 'SSH-2.0',
      optional: true,
      advanced: true,
      maxLength: 500,
    }),
    timeoutSeconds: timeoutField,
  },
  adoptPort,
);

function greetsWith(socket: Socket, greeting: string, waitMs: number): Promise<boolean> {
  return new Promise((resolve) => {
    let heard = Buffer.alloc(0);
    const timer = setTimeout(() => socket.destroy(), waitMs);
    socket.on('data', (chunk: Buffer) => {
      heard = Buffer.concat([heard, chunk]);
      if (heard.includes(greeting) || heard.length > MAX_GREETING_BYTES) socket.destroy();
    });
    socket.once('close', () => {
      clearTimeout(timer);
      resolve(heard.includes(greeting));
    });
  });
}

export const tcp: MonitorKind<z.output<typeof settings>> = {
  id: 'tcp',
  label: 'TCP port',
  description: 'A port takes connections.',
  settings,
  defaultIntervalSeconds: 60,
  target: formatEndpoint,
  async check({ runtime, config }) {
    const { host, port, greeting } = config;
    const [timeoutMs, elapsed] = [config.timeoutSeconds * 1000, startTimer()];
    const socket = await runtime.network.tcp(host, port, timeoutMs);
    const [latencyMs, connected] = [elapsed(), `${formatEndpoint(config)} took the connection`];
    const greeted = !greeting || (await greetsWith(socket, greeting, timeoutMs - latencyMs));
    socket.destroy();
    return greeted
      ? { status: 'ok', summary: `${connected}.`, latencyMs }
      : { status: 'critical', summary: `${connected}, but did not greet with “${greeting}”.`, latencyMs };
  },
};
