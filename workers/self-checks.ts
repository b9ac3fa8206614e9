import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { sendHeartbeat } from '@/lib/system/outgoing-heartbeat';
import { watchHealth } from '@/lib/system/watch-health';
import type { Duty } from './duty';
import { HEARTBEAT_DUTY } from './heartbeat';

export function healthChecks(runtime: Runtime): Duty {
  return { name: 'health-checks', everyMs: 10 * SECOND, run: () => watchHealth(runtime) };
}

export function outgoingHeartbeat(runtime: Runtime): Duty {
  return { name: 'outgoing-heartbeat', everyMs: SECOND, run: () => sendHeartbeat(runtime) };
}

/** Sends the time through the queue. Whichever worker gets it notes how long it took. */
export function queueTrial({ wakeups, clock }: Runtime): Duty {
  return {
    name: 'queue-trial',
    everyMs: 10 * SECOND,
    run: () => Promise.resolve(wakeups.send([`${HEARTBEAT_DUTY}:${clock.now().getTime()}`])),
  };
}
