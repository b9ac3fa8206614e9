import { stepsBefore } from '../graph';
import type { RunStatus, StepStatus } from '../schema';
import { NOT_STARTED, type StepState } from './rows';

type EndStatus = Extract<StepStatus, 'succeeded' | 'skipped' | 'failed' | 'cancelled'>;

export interface Standing {
  status: RunStatus;
  error: string | null;
}

export function endStep(step: StepState, status: EndStatus, now: Date, error: string | null = null): void {
  Object.assign(step, { status, error, dueAt: null, leaseId: null, deadline: null, finishedAt: now });
}

export function cancelSteps(steps: StepState[], now: Date): void {
  for (const step of steps) if (!step.finishedAt) endStep(step, 'cancelled', now);
}

export function failedAt({ definition: { id, name }, error }: StepState): Standing {
  return { status: 'failed', error: `The step “${name || id}” failed: ${error}` };
}

/**
 * Queues each step whose turn has come, and answers with how the run stands.
 * After a required step has failed, those that are at work may finish, and no other goes on.
 */
export function advance(steps: StepState[], now: Date): Standing {
  const failed = steps.find(({ status, definition }) => status === 'failed' && definition.required);
  if (failed) {
    const resting = steps.filter(({ status }) => status !== 'running');
    cancelSteps(resting, now);
    return resting.length < steps.length ? { status: 'running', error: null } : failedAt(failed);
  }
  const ended = new Set(steps.filter(({ finishedAt }) => finishedAt).map(({ definition }) => definition.id));
  for (const step of steps) {
    if (step.status === 'pending' && step.definition.dependsOn.every((id) => ended.has(id)))
      Object.assign(step, { status: 'queued', dueAt: now });
  }
  const open = steps.filter(({ finishedAt, status }) => !finishedAt && status !== 'pending');
  if (open.length === 0) return { status: 'succeeded', error: null };
  return { status: open.every(({ status }) => status === 'blocked') ? 'blocked' : 'running', error: null };
}

/** Sets back what failed or was cancelled. An optional step stays failed if the run has built on that. */
export function reopenSteps(steps: StepState[]): StepState[] {
  const done = steps.filter(({ status }) => status === 'succeeded' || status === 'skipped');
  const definitionsOf = (list: StepState[]): StepState['definition'][] => list.map((step) => step.definition);
  const builtOn = stepsBefore(definitionsOf(steps), ...definitionsOf(done));
  return steps
    .filter((step) => !done.includes(step) && !builtOn.includes(step.definition))
    .map((step) => Object.assign(step, NOT_STARTED));
}
