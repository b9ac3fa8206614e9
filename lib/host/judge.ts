import { plural } from '@/lib/platform/text';
import { describeBytes } from './figures';
import type { HostReading } from './schema';

export type Level = 'ok' | 'warning' | 'critical';

/** Percentages in use. Reaching one is enough. */
export interface Threshold {
  warning: number;
  critical: number;
}

export type Thresholds = Record<'cpu' | 'memory' | 'disk', Threshold>;

export const DEFAULT_THRESHOLD: Threshold = { warning: 70, critical: 90 };

export interface Finding {
  status: Level;
  text: string;
}

export interface Judgement {
  status: Level;
  /** What is wrong, worst first, or everything if nothing is. */
  summary: string;
  findings: Finding[];
}

function usage(what: string, percent: number, { warning, critical }: Threshold, freeBytes?: number): Finding {
  const text = `${what} ${percent}%`;
  if (percent < warning && percent < critical) return { status: 'ok', text };
  const [status, limit] =
    percent >= critical ? (['critical', critical] as const) : (['warning', warning] as const);
  const free = freeBytes === undefined ? '' : `, ${describeBytes(freeBytes)} free`;
  return { status, text: `${text} (${status} from ${limit}%${free})` };
}

function findingsOf(reading: HostReading, thresholds: Thresholds): Finding[] {
  return [
    usage('CPU', reading.cpu.usedPercent, thresholds.cpu),
    usage('memory', reading.memory.usedPercent, thresholds.memory, reading.memory.availableBytes),
    ...reading.disks.map(({ path, usedPercent, freeBytes, error }): Finding => {
      if (usedPercent !== null)
        return usage(`disk ${path}`, usedPercent, thresholds.disk, freeBytes ?? undefined);
      return { status: 'critical', text: `disk ${path} cannot be read${error ? ` (${error})` : ''}` };
    }),
    ...reading.processes.map(({ name, running }): Finding => {
      if (running === 0) return { status: 'critical', text: `${name} is not running` };
      return { status: 'ok', text: plural(running, `${name} process`, `${name} processes`) };
    }),
    ...reading.reachability.map(({ target, latencyMs, error }): Finding => {
      if (latencyMs !== null) return { status: 'ok', text: `${target} reached` };
      return { status: 'critical', text: error?.replace(/\.$/, '') ?? `${target} cannot be reached` };
    }),
  ];
}

export function judgeHost(reading: HostReading, thresholds: Thresholds): Judgement {
  const findings = findingsOf(reading, thresholds);
  const at = (level: Level): Finding[] => findings.filter(({ status }) => status === level);
  const problems = [...at('critical'), ...at('warning')];
  const summary = (problems.length > 0 ? problems : findings).map(({ text }) => text).join(', ');
  return { status: problems[0]?.status ?? 'ok', summary, findings };
}

/** A line for each ranking that the reading has. */
export function describeBusiest({ topByCpu, topByMemory }: HostReading): string[] {
  const rankings = [
    ['CPU', topByCpu.map(({ name, cpuPercent }) => `${name} ${cpuPercent}%`)],
    ['memory', topByMemory.map(({ name, memoryPercent }) => `${name} ${memoryPercent}%`)],
  ] as const;
  return rankings.flatMap(([what, top]) => (top.length > 0 ? `Most ${what}: ${top.join(', ')}` : []));
}
