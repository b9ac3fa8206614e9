import { expireAlerts } from '@/lib/ingest/expire';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

export function expiry(runtime: Runtime): Duty {
  /** Since when this worker has run with its database answering. */
  let upSince: Date | undefined = runtime.clock.now();
  return {
    name: 'expiry',
    everyMs: SECOND,
    async run() {
      try {
        await expireAlerts(runtime, (upSince ??= runtime.clock.now()));
      } catch (error) {
        upSince = undefined;
        throw error;
      }
    },
  };
}
