import { forgetOldRequests } from '@/lib/ingest/idempotency';
import { DAY, later, MINUTE } from '@/lib/platform/clock';
import { forgetOldCounters } from '@/lib/platform/limits/counters';
import type { Runtime } from '@/lib/platform/runtime';
import { forgetOldOpsgenieRequests } from '@/lib/sources/protocols/opsgenie/requests';
import { forgetOldSourceRequests } from '@/lib/sources/request-log';
import { forgetOldRuns } from '@/lib/sources/runs';
import type { Duty } from './duty';

export function cleanUp(runtime: Runtime): Duty {
  return {
    name: 'clean-up',
    everyMs: 5 * MINUTE,
    async run() {
      await forgetOldRequests(runtime);
      await forgetOldSourceRequests(runtime);
      await forgetOldRuns(runtime);
      await forgetOldOpsgenieRequests(runtime);
      await forgetOldCounters(runtime);
      await runtime.db.workerHeartbeat.deleteMany({
        where: { seenAt: { lt: later(runtime.clock.now(), -DAY) } },
      });
    },
  };
}
