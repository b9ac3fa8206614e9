import type { Threshold, Thresholds } from '@/lib/host/judge';
import type { HostReading } from '@/lib/host/schema';

/** Nagios allows a label any character but these. */
function label(text: string): string {
  const plain = text.replace(/['=|\s]+/g, ' ');
  return /^\w+$/.test(plain) ? plain : `'${plain}'`;
}

function usage(what: string, percent: number | null, threshold?: Threshold): string {
  const value = percent === null ? 'U' : `${percent}%`;
  return `${label(what)}=${value};${threshold?.warning ?? ''};${threshold?.critical ?? ''};0;100`;
}

/** The figures that follow the `|` of a Nagios plugin's first line. `U` is one that could not be read. */
export function performanceData(reading: HostReading, thresholds?: Thresholds): string {
  return [
    usage('cpu', reading.cpu.usedPercent, thresholds?.cpu),
    usage('memory', reading.memory.usedPercent, thresholds?.memory),
    ...reading.disks.map(({ path, usedPercent }) => usage(`disk ${path}`, usedPercent, thresholds?.disk)),
    ...reading.processes.map(({ name, running }) => `${label(`process ${name}`)}=${running}`),
    ...reading.reachability.map(
      ({ target, latencyMs }) => `${label(`reach ${target}`)}=${latencyMs === null ? 'U' : `${latencyMs}ms`}`,
    ),
  ].join(' ');
}
