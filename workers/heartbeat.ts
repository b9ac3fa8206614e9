import { HEARTBEAT_EVERY_MS } from '@/lib/platform/health';
import type { Runtime } from '@/lib/platform/runtime';
import { Pulse } from '@/lib/system/pulse';
import type { ProcessRole } from '@/lib/system/schema';
import type { Duty } from './duty';

export const HEARTBEAT_DUTY = 'heartbeat';

/** Shows the health check, the System page and the metrics that this process is alive. A web process runs it too. */
export function heartbeat(runtime: Runtime, role: ProcessRole = 'worker'): Duty {
  const pulse = new Pulse(runtime, role);
  return {
    name: HEARTBEAT_DUTY,
    everyMs: HEARTBEAT_EVERY_MS,
    run: () => pulse.beat(),
    wake: (sentAt) => pulse.noteTrial(new Date(Number(sentAt))),
    stop: () => pulse.stop(),
  };
}
