import { DELIVERY_DUTY } from '@/lib/deliveries/wake';
import { Dispatcher } from '@/lib/dispatch/dispatcher';
import { LEASE_MS } from '@/lib/dispatch/lease';
import { tidyDeliveries } from '@/lib/dispatch/tidy-up';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

function dispatcherOf(runtime: Runtime): Dispatcher {
  return runtime.shared('dispatcher', () => new Dispatcher(runtime));
}

export function deliveries(runtime: Runtime): Duty {
  const dispatcher = dispatcherOf(runtime);
  return {
    name: DELIVERY_DUTY,
    everyMs: SECOND / 4,
    run: () => dispatcher.sweep(),
    wake: (channelId) => dispatcher.wake(channelId),
    idle: () => dispatcher.idle(),
    stop: () => dispatcher.stop(),
  };
}

export function leases(runtime: Runtime): Duty {
  return { name: 'leases', everyMs: LEASE_MS / 4, run: () => dispatcherOf(runtime).renewLeases() };
}

export function strandedDeliveries(runtime: Runtime): Duty {
  return { name: 'stranded-deliveries', everyMs: 5 * SECOND, run: () => tidyDeliveries(runtime) };
}
