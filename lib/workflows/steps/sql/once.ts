import { isRecord } from '@/lib/platform/json';
import { type StepContext, StepError } from '../step';

const IN_DOUBT =
  'Its worker stopped after it may have changed something, so it was not run again. Check what it did, then retry the run.';

/** Tocsin cannot know whether a script is safe to repeat. Whoever gives it retries, or retries its run, says so. */
export function refuseRepeat({ isTakenOver, memo, attempt }: StepContext): void {
  if (isTakenOver && isRecord(memo) && memo.changingIn === attempt) throw new StepError(IN_DOUBT);
}

/** Call before whatever cannot be rolled back. It throws if the step is no longer this worker's. */
export function noteChange(step: StepContext): Promise<void> {
  return step.dryRun ? Promise.resolve() : step.saveMemo({ changingIn: step.attempt });
}
