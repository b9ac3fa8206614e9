import { dropUnusedScratch } from '@/lib/data-sources/scratch';
import { forgetOldRequests } from '@/lib/interface-table/forget';
import { Poller } from '@/lib/interface-table/poller';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Batches } from '@/lib/workspaces/retention';
import type { Duty } from './duty';
import { inBatches } from './retention';

export function interfaceTables(runtime: Runtime): Duty {
  const poller = new Poller(runtime);
  return {
    name: 'interface-tables',
    everyMs: SECOND,
    run: () => poller.sweep(),
    idle: () => poller.idle(),
    stop: () => poller.stop(),
  };
}

async function* tidy(runtime: Runtime): Batches {
  yield* forgetOldRequests(runtime);
  await dropUnusedScratch(runtime);
}

export function dataSourceCleanUp(runtime: Runtime): Duty {
  return inBatches(runtime, 'data-source-clean-up', 5 * MINUTE, tidy);
}
