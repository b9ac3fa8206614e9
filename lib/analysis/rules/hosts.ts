import type { HostReading } from '@/lib/host/schema';
import type { Recommendation } from '../schema';
import type { Rule } from './rule';

const BUSY_PERCENT = 70;
const FULL_PERCENT = 85;
const NAMED_PROCESSES = 3;

type Finding = Pick<Recommendation, 'title' | 'detail'>;

const percent = (value: number): string => `${Math.round(value)} %`;

function fullDisks({ hostname, disks }: HostReading): Finding[] {
  return disks.flatMap(({ path, usedPercent, freeBytes }) => {
    if (usedPercent === null || usedPercent < FULL_PERCENT) return [];
    const left = freeBytes === null ? '' : `, with ${(freeBytes / 2 ** 30).toFixed(1)} GiB left`;
    return {
      title: `Free space on ${path} of ${hostname}`,
      detail: `It is ${percent(usedPercent)} full${left}. Look for logs, dumps and temporary files that have grown.`,
    };
  });
}

function pressure(host: HostReading, what: 'CPU' | 'memory'): Finding[] {
  const [{ usedPercent }, top, share] =
    what === 'CPU'
      ? [host.cpu, host.topByCpu, 'cpuPercent' as const]
      : [host.memory, host.topByMemory, 'memoryPercent' as const];
  if (usedPercent < BUSY_PERCENT) return [];
  const users = top
    .slice(0, NAMED_PROCESSES)
    .map((each) => `${each.name} (pid ${each.pid}, ${percent(each[share])})`);
  return [
    {
      title: top[0]
        ? `Look at ${top[0].name}, which takes the most ${what} on ${host.hostname}`
        : `Find what takes the ${what} on ${host.hostname}`,
      detail: `${percent(usedPercent)} of the ${what} is in use.${users.length > 0 ? ` The top processes are ${users.join(', ')}.` : ''}`,
    },
  ];
}

function missingProcesses({ hostname, processes }: HostReading): Finding[] {
  return processes
    .filter(({ running }) => running === 0)
    .map(({ name }) => ({
      title: `Start ${name} on ${hostname}`,
      detail: 'It is not running. Its log should say why it stopped.',
    }));
}

function unreachable({ hostname, reachability }: HostReading): Finding[] {
  return reachability
    .filter(({ latencyMs }) => latencyMs === null)
    .map(({ target, error }) => ({
      title: `Check ${target}`,
      detail: `${hostname} cannot reach it. ${error ?? ''}`.trim(),
    }));
}

export const hostRule: Rule = ({ hosts }) =>
  hosts
    .flatMap((host) =>
      [
        missingProcesses(host),
        fullDisks(host),
        unreachable(host),
        pressure(host, 'memory'),
        pressure(host, 'CPU'),
      ].flat(),
    )
    .map((finding) => ({ basis: 'host', ...finding, links: [] }));
