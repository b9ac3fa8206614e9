import type { z } from 'zod';
import { numberField, settingsObject } from '@/lib/channels/kinds/settings';
import { plural } from '@/lib/platform/text';
import { hostField, timeoutField } from './fields';
import type { CheckResult, MonitorKind } from './kind';

const settings = settingsObject({
  host: hostField,
  packets: numberField({ label: 'Packets', default: 3, min: 1, max: 10, advanced: true }),
  warningLossPercent: numberField({
    label: 'Warning from this loss, in percent',
    help: 'Losing every packet is critical.',
    default: 50,
    min: 1,
    max: 100,
    advanced: true,
  }),
  timeoutSeconds: timeoutField,
});

type PingConfig = z.output<typeof settings>;

export function judgePing({ host, packets, warningLossPercent }: PingConfig, times: number[]): CheckResult {
  const summary = `${host} answered ${times.length || 'none'} of ${plural(packets, 'ping')}.`;
  if (times.length === 0) return { status: 'critical', summary };
  const latencyMs = Math.round(times.reduce((sum, time) => sum + time) / times.length);
  const isLossy = (packets - times.length) * 100 >= warningLossPercent * packets;
  return { status: isLossy ? 'warning' : 'ok', summary, latencyMs };
}

export const ping: MonitorKind<PingConfig> = {
  id: 'ping',
  label: 'Ping',
  description: 'A machine answers ICMP echo requests.',
  settings,
  defaultIntervalSeconds: 60,
  target: ({ host }) => host,
  async check({ runtime, config }) {
    const probe = { host: config.host, count: config.packets, timeoutMs: config.timeoutSeconds * 1000 };
    return judgePing(config, await runtime.network.probes.ping(probe));
  },
};
