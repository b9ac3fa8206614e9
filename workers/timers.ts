import { runTimers } from '@/lib/incidents/run-timers';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

export function timers(runtime: Runtime): Duty {
  return { name: 'timers', everyMs: SECOND / 5, run: () => runTimers(runtime) };
}
