import type { Threshold, Thresholds } from '@/lib/host/judge';
import type { HostReading } from '@/lib/host/schema';

/** None for what could not be read. Readers of the format disagree on how to escape a label, so none needs it. */
function figure(name: string, value: number | null, suffix = ''): string[] {
  const label = name.replace(/['=|\s]+/g, ' ');
  return value === null ? [] : [`${/^\w+$/.test(label) ? label : `'${label}'`}=${value}${suffix}`];
}

function usage(name: string, percent: number | null, threshold?: Threshold): string[] {
  return figure(name, percent, `%;${threshold?.warning ?? ''};${threshold?.critical ?? ''};0;100`);
}

/** The figures that follow the `|` of a Nagios plugin's first line. */
export function performanceData(reading: HostReading, thresholds?: Thresholds): string {
  return [
    ...usage('cpu', reading.cpu.usedPercent, thresholds?.cpu),
    ...usage('memory', reading.memory.usedPercent, thresholds?.memory),
    ...reading.disks.flatMap(({ path, usedPercent }) => usage(`disk ${path}`, usedPercent, thresholds?.disk)),
    ...reading.processes.flatMap(({ name, running }) => figure(`process ${name}`, running)),
    ...reading.reachability.flatMap(({ target, latencyMs }) => figure(`reach ${target}`, latencyMs, 'ms')),
  ].join(' ');
}
