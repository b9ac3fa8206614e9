import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Lag } from './backlog';
import type { CheckView, ProcessView } from './schema';
import { describeBytes, describeLag, MEGABYTE } from './units';

export interface Reading extends Omit<CheckView, 'degradedSince'> {
  /** The worst case, in a sentence. */
  finding: string;
}

export function backlogReading({ settings }: Runtime, { deliveryLagMs, timerLagMs }: Lag): Reading {
  return {
    name: 'backlog',
    unit: 'ms',
    value: Math.max(deliveryLagMs, timerLagMs),
    threshold: settings.degraded.backlogSeconds * SECOND || null,
    finding:
      deliveryLagMs >= timerLagMs
        ? `A message has waited ${describeLag(deliveryLagMs)} to be sent.`
        : `An escalation step or another timer is ${describeLag(timerLagMs)} late.`,
  };
}

export function takeReadings(runtime: Runtime, processes: ProcessView[], lag: Lag): Reading[] {
  const { memoryMb, eventLoopLagMs } = runtime.settings.degraded;
  // A process that stalls for long is not always seen in time to count as alive.
  const recent = processes.filter(({ seenAt }) => new Date(seenAt) > later(runtime.clock.now(), -MINUTE));
  const worst = (measure: 'memoryBytes' | 'eventLoopLagMs'): { who: string; value: number } => {
    const [top] = recent.toSorted((a, b) => b[measure] - a[measure]);
    return { who: `The ${top?.role} process ${top?.pid} on ${top?.host}`, value: top?.[measure] ?? 0 };
  };
  const [largest, slowest] = [worst('memoryBytes'), worst('eventLoopLagMs')];
  return [
    {
      name: 'memory',
      unit: 'bytes',
      value: largest.value,
      threshold: memoryMb * MEGABYTE || null,
      finding: `${largest.who} uses ${describeBytes(largest.value)}.`,
    },
    {
      name: 'event-loop-lag',
      unit: 'ms',
      value: slowest.value,
      threshold: eventLoopLagMs || null,
      finding: `${slowest.who} stalls for ${describeLag(slowest.value)} at a time.`,
    },
    backlogReading(runtime, lag),
  ];
}
