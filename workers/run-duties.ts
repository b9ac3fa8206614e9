import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

/** Keeps a database outage from filling the log four times a second. */
const PAUSE_AFTER_FAILURE_MS = SECOND;

async function repeat(duty: Duty, { log }: Runtime, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const pause = await duty.run().then(
      () => duty.everyMs,
      (error: unknown) => {
        log.error({ err: error, duty: duty.name }, 'A duty failed and will run again');
        return Math.max(duty.everyMs, PAUSE_AFTER_FAILURE_MS);
      },
    );
    await sleep(pause, undefined, { signal }).catch(() => undefined);
  }
}

export function runDuties(runtime: Runtime, duties: Duty[]): { stop(): Promise<void> } {
  const stopping = new AbortController();
  setMaxListeners(duties.length, stopping.signal);
  const loops = duties.map((duty) => repeat(duty, runtime, stopping.signal));
  return {
    async stop() {
      stopping.abort();
      await Promise.all(loops);
      // In order, so that the heartbeat saves what the last deliveries have counted.
      for (const duty of duties) await duty.stop?.().catch(() => undefined);
    },
  };
}
