import { forgetOldRequests } from '@/lib/ingest/idempotency';
import { MINUTE } from '@/lib/platform/clock';
import { forgetOldCounters } from '@/lib/platform/limits/counters';
import type { Runtime } from '@/lib/platform/runtime';
import { forgetOldOpsgenieRequests } from '@/lib/sources/protocols/opsgenie/requests';
import { forgetOldSourceRequests } from '@/lib/sources/request-log';
import { forgetOldRuns } from '@/lib/sources/runs';
import { forgetOldProcesses } from '@/lib/system/processes';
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
      await forgetOldProcesses(runtime);
    },
  };
}
