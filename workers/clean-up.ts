import { forgetOldRequests } from '@/lib/ingest/idempotency';
import { DAY, later, MINUTE } from '@/lib/platform/clock';
import { forgetOldCounters } from '@/lib/platform/limits/counters';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

export function cleanUp(runtime: Runtime): Duty {
  return {
    name: 'clean-up',
    everyMs: 5 * MINUTE,
    async run() {
      await forgetOldRequests(runtime);
      await forgetOldCounters(runtime);
      await runtime.db.workerHeartbeat.deleteMany({
        where: { seenAt: { lt: later(runtime.clock.now(), -DAY) } },
      });
    },
  };
}
