import { countBlocks } from '@/lib/overview/blocks';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';
import { inBatches } from './retention';

export function deliveryBlocks(runtime: Runtime): Duty {
  return inBatches(runtime, 'delivery-blocks', 30 * SECOND, countBlocks);
}
