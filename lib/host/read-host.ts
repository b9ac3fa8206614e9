import { cpus, hostname, uptime } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseEndpoint } from '@/lib/platform/network/endpoint';
import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Network } from '@/lib/platform/network/types';
import { readDisk } from './disks';
import { percentOf } from './figures';
import { readProcesses } from './processes';
import type { HostQuery, HostReading } from './schema';

const SAMPLE_MS = 1000;
const REACH_TIMEOUT_MS = 5000;

function cpuTimes(): { busy: number; all: number } {
  const sum = { busy: 0, all: 0 };
  for (const { times } of cpus()) {
    const busy = times.user + times.nice + times.sys + times.irq;
    sum.busy += busy;
    sum.all += busy + times.idle;
  }
  return sum;
}

async function sampleCpu(): Promise<HostReading['cpu']> {
  const before = cpuTimes();
  await sleep(SAMPLE_MS);
  const after = cpuTimes();
  return {
    usedPercent: percentOf(after.busy - before.busy, after.all - before.all),
    cores: Math.max(1, cpus().length),
  };
}

async function readMemory(): Promise<HostReading['memory']> {
  const { total, available } = await (await import('systeminformation/mem')).mem();
  return { usedPercent: percentOf(total - available, total), totalBytes: total, availableBytes: available };
}

async function reach(network: Pick<Network, 'tcp'>, target: string): Promise<HostReading['reachability'][0]> {
  const { host, port } = parseEndpoint(target) ?? {};
  if (!host || !port) return { target, latencyMs: null, error: `${target} is not a host and a port.` };
  const started = performance.now();
  try {
    (await network.tcp(host, port, REACH_TIMEOUT_MS)).destroy();
    return { target, latencyMs: Math.round(performance.now() - started), error: null };
  } catch (error) {
    if (!isNetworkError(error)) throw error;
    return { target, latencyMs: null, error: explainNetworkError(error) };
  }
}

/**
 * The state of the machine that this process runs on. It takes about a second, over which CPU use is measured.
 * On a server this reaches past one workspace: the caller must see that an operator asked for it.
 */
export async function readHost(network: Pick<Network, 'tcp'>, query: HostQuery = {}): Promise<HostReading> {
  const paths = query.disks?.length ? query.disks : ['/'];
  const [[cpu, processes], memory, disks, reachability] = await Promise.all([
    readProcesses(query, sampleCpu),
    readMemory(),
    Promise.all([...new Set(paths)].map(readDisk)),
    Promise.all([...new Set(query.reach)].map((target) => reach(network, target))),
  ]);
  const uptimeSeconds = Math.round(uptime());
  return { hostname: hostname(), uptimeSeconds, cpu, memory, disks, ...processes, reachability };
}
