import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { DUTIES } from './duties';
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

export function startWorker(runtime: Runtime): Promise<{ stop(): Promise<void> }> {
  const duties = DUTIES.map((create) => create(runtime));
  const stopping = new AbortController();
  setMaxListeners(duties.length, stopping.signal);
  const loops = duties.map((duty) => repeat(duty, runtime, stopping.signal));
  runtime.wakeups.listen((topic) => {
    const [name, id = ''] = topic.split(':');
    duties.find((duty) => duty.name === name)?.wake?.(id);
  });
  return Promise.resolve({
    async stop() {
      stopping.abort();
      await Promise.all(loops);
      await Promise.allSettled(duties.map(async (duty) => duty.stop?.()));
    },
  });
}
