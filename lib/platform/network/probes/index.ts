import type { Guard } from '../guarded-socket';
import type { Probes } from './types';

/** Each is loaded when first used, as most installations never use all. */
export function createProbes(guard: Guard): Probes {
  return {
    udp: async (probe) => (await import('./udp')).probeUdp(guard, probe),
    dns: async (probe) => (await import('./dns')).probeDns(guard, probe),
    tls: async (probe) => (await import('./tls')).probeTls(guard, probe),
    ping: async (probe) => (await import('./ping')).probePing(guard, probe),
  };
}
