import { ingestMonitorEvents, MONITOR_EVENTS_DUTY } from '@/lib/monitors/outbox';
import { pruneHistory } from '@/lib/monitors/prune';
import { MONITORS_DUTY, Scheduler } from '@/lib/monitors/scheduler';
import { Batcher } from '@/lib/platform/batcher';
import { HOUR, SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';
import { inBatches } from './retention';

/** One run at a time, and one more for all who ask during it. */
function oneAtATime({ log }: Runtime, work: () => Promise<void>): Required<Pick<Duty, 'run' | 'wake'>> {
  const runs = new Batcher<void, void>(() => work().then(() => []), { capacity: Infinity });
  return {
    run: () => runs.add(),
    wake: () =>
      void runs.add().catch((err: unknown) => log.warn({ err }, 'A wake-up failed; the sweep covers for it')),
  };
}

export function monitors(runtime: Runtime): Duty {
  const scheduler = new Scheduler(runtime);
  return {
    name: MONITORS_DUTY,
    get everyMs() {
      return scheduler.isBusy ? SECOND / 4 : SECOND;
    },
    ...oneAtATime(runtime, () => scheduler.sweep()),
    idle: () => scheduler.idle(),
    stop: () => scheduler.stop(),
  };
}

export function monitorEvents(runtime: Runtime): Duty {
  const work = (): Promise<void> => ingestMonitorEvents(runtime);
  return { name: MONITOR_EVENTS_DUTY, everyMs: 2 * SECOND, ...oneAtATime(runtime, work) };
}

export function monitorHistory(runtime: Runtime): Duty {
  return inBatches(runtime, 'monitor-history', HOUR, pruneHistory);
}
