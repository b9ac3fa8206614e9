import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { purgeDeletedWorkspaces } from '@/lib/workspaces/purge';
import { applyRetention, type Batches } from '@/lib/workspaces/retention';
import type { Duty } from './duty';

/** With the pause between runs, this leaves most of the database's time to alerts. */
const BATCHES_PER_RUN = 10;

/** Takes a long job a few batches at a time, and starts it anew `restMs` after it has ended or failed. */
export function inBatches(
  runtime: Runtime,
  name: string,
  restMs: number,
  start: (runtime: Runtime) => Batches,
): Duty {
  let job: Batches | undefined;
  let restUntil = new Date(0);
  return {
    name,
    everyMs: SECOND,
    async run() {
      if (!job && runtime.clock.now() < restUntil) return;
      job ??= start(runtime);
      for (let count = 0; count < BATCHES_PER_RUN; count += 1) {
        if (!(await job.next()).done) continue;
        [job, restUntil] = [undefined, later(runtime.clock.now(), restMs)];
        return;
      }
    },
  };
}

export function retention(runtime: Runtime): Duty {
  return inBatches(runtime, 'retention', 15 * MINUTE, applyRetention);
}

export function deletedWorkspaces(runtime: Runtime): Duty {
  return inBatches(runtime, 'deleted-workspaces', MINUTE, purgeDeletedWorkspaces);
}
