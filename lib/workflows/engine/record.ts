import { HOUR, later, SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { endStep, failedAt } from '../runs/advance';
import { changeRun, endRun, type OpenRun, saveStepData, type StepData } from '../runs/change';
import type { StepState } from '../runs/rows';
import type { StepStatus } from '../schema';
import { type Failed, outOfTime, type Report } from './attempt';
import type { ClaimedStep } from './claim';

function rest(step: StepState, status: StepStatus, dueAt: Date | null, error: string | null): void {
  Object.assign(step, { status, dueAt, error, leaseId: null, crashes: 0 });
}

function fail(open: OpenRun, step: StepState, { error, permanent, abortsRun }: Failed): void {
  const { retries, retryDelaySeconds } = step.definition;
  if (step.attempts <= retries && !permanent && !abortsRun && !open.run.dryRun) {
    const delayMs = Math.min(HOUR, retryDelaySeconds * SECOND * 2 ** (step.attempts - 1));
    return rest(step, 'retrying', later(open.now, delayMs), error);
  }
  endStep(step, 'failed', open.now, error);
  if (abortsRun) endRun(open, failedAt(step));
}

/** The last look is one that began at the deadline or later, however late an earlier one is recorded. */
function wait(open: OpenRun, step: StepState, lookedAt: Date, seconds: number, reason: string): void {
  const { deadline } = step;
  if (deadline && deadline <= lookedAt) return fail(open, step, { error: outOfTime(step, reason) });
  const next = later(open.now, seconds * SECOND);
  rest(step, 'waiting', deadline && deadline < next ? deadline : next, reason);
}

function apply(open: OpenRun, step: StepState, report: Report, claimedAt: Date): StepData {
  if ('failed' in report) {
    fail(open, step, report.failed);
    return { output: report.failed.output ?? null };
  }
  if ('wait' in report) {
    wait(open, step, claimedAt, report.wait.seconds, report.wait.reason);
    return { memo: report.wait.memo };
  }
  if ('block' in report) rest(step, 'blocked', step.deadline, null);
  else endStep(step, 'skipped' in report ? 'skipped' : 'succeeded', open.now);
  return 'output' in report ? { output: report.output } : {};
}

/** Does nothing if the step has been cancelled or taken over meanwhile. */
export async function recordReport(runtime: Runtime, claimed: ClaimedStep, report: Report): Promise<void> {
  await changeRun(runtime, claimed.workspaceId, claimed.runId, async (open) => {
    const step = open.steps.find(({ id, leaseId }) => id === claimed.id && leaseId === claimed.leaseId);
    if (step)
      await saveStepData(open.sql, step.id, {
        ...apply(open, step, report, claimed.claimedAt),
        input: report.input,
      });
  });
}
