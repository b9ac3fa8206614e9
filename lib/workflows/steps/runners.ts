import type { StepRunner } from './step';

/** Only a worker loads these, and each on first use. */
export const RUNNERS: Record<string, () => Promise<{ runner: StepRunner<never> }>> = {};
