import { announceHandovers } from '@/lib/escalation/handover';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

export function handovers(runtime: Runtime): Duty {
  return { name: 'handovers', everyMs: SECOND / 2, run: () => announceHandovers(runtime) };
}
