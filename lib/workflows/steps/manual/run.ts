import type { StepContext, StepRunner } from '../step';
import type { ManualConfig, ManualOutput } from './definition';

function instruct({ instructions, requireNote }: ManualConfig, step: StepContext): void {
  step.showInput({ instructions: step.render(instructions), requireNote });
}

export const runner: StepRunner<ManualConfig> = {
  run(config, step) {
    instruct(config, step);
    return Promise.resolve({ block: true });
  },
  dryRun(config, step) {
    instruct(config, step);
    const completedAt = step.clock.now().toISOString();
    const output: ManualOutput = { completedBy: step.run.startedBy, completedAt, note: '' };
    return Promise.resolve({ output });
  },
};
