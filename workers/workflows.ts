import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { WORKFLOWS_DUTY } from '@/lib/routing/workflow-listeners';
import { Engine } from '@/lib/workflows/engine/engine';
import type { Duty } from './duty';

export function workflows(runtime: Runtime): Duty {
  const engine = new Engine(runtime);
  return {
    name: WORKFLOWS_DUTY,
    get everyMs() {
      return engine.isBusy ? SECOND / 4 : SECOND;
    },
    run: () => engine.sweep(),
    wake: (runId) => engine.wake(runId),
    idle: () => engine.idle(),
    stop: () => engine.stop(),
  };
}
