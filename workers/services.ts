import { gatherServices } from '@/lib/connections/own/seen-services';
import { MINUTE } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';
import { inBatches } from './retention';

export function seenServices(runtime: Runtime): Duty {
  return inBatches(runtime, 'seen-services', MINUTE, gatherServices);
}
