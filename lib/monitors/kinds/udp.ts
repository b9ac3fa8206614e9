import type { z } from 'zod';
import { booleanField, numberField, settingsObject, textField } from '@/lib/channels/kinds/settings';
import { formatEndpoint } from '@/lib/platform/network/endpoint';
import { plural } from '@/lib/platform/text';
import { adoptPort, hostField, PORT, timeoutField } from './fields';
import type { MonitorKind } from './kind';
import { checkEncoding, encodingField, toBytes } from './payload';
import { startTimer } from './timed';

const settings = settingsObject(
  {
    host: hostField,
    port: numberField(PORT),
    payload: textField({
      label: 'Payload',
      help: 'Most services answer only a request in their own protocol.',
      optional: true,
      maxLength: 1400,
    }),
    needsReply: booleanField({
      label: 'Needs a reply',
      help: 'Without one, the check fails only if the host says that the port is closed.',
      default: true,
    }),
    expectedReply: textField({
      label: 'Reply contains',
      optional: true,
      maxLength: 1400,
      showWhen: { field: 'needsReply', values: [true] },
    }),
    encoding: encodingField,
    timeoutSeconds: timeoutField,
  },
  adoptPort,
).superRefine(({ encoding, payload, expectedReply }, context) =>
  checkEncoding(encoding, { payload, expectedReply }, context),
);

export const udp: MonitorKind<z.output<typeof settings>> = {
  id: 'udp',
  label: 'UDP port',
  description: 'A service answers a datagram.',
  settings,
  defaultIntervalSeconds: 60,
  target: formatEndpoint,
  async check({ runtime, config }) {
    const { host, port, encoding, expectedReply, timeoutSeconds } = config;
    const [target, elapsed] = [formatEndpoint(config), startTimer()];
    const payload = toBytes(config.payload ?? '', encoding);
    const reply = await runtime.network.probes.udp({ host, port, payload, timeoutMs: timeoutSeconds * 1000 });
    if (!reply) {
      return config.needsReply
        ? { status: 'critical', summary: `${target} did not answer in time (${timeoutSeconds} s).` }
        : { status: 'ok', summary: `${target} did not refuse the datagram.` };
    }
    const [latencyMs, answered] = [elapsed(), `${target} answered with ${plural(reply.length, 'byte')}`];
    if (expectedReply && !reply.includes(toBytes(expectedReply, encoding)))
      return { status: 'critical', summary: `${answered}, without “${expectedReply}”.`, latencyMs };
    return { status: 'ok', summary: `${answered}.`, latencyMs };
  },
};
