import type { Runtime } from '@/lib/platform/runtime';
import { DUTIES, SELF_CHECKS } from './duties';
import { runDuties } from './run-duties';

export function startWorker(runtime: Runtime): Promise<{ stop(): Promise<void> }> {
  const duties = [...DUTIES, ...SELF_CHECKS].map((create) => create(runtime));
  const running = runDuties(runtime, duties);
  runtime.wakeups.listen((topic) => {
    const [name, id = ''] = topic.split(':');
    duties.find((duty) => duty.name === name)?.wake?.(id);
  });
  return Promise.resolve(running);
}
