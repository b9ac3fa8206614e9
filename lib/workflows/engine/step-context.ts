import { systemActor } from '@/lib/access/context';
import { describeFault, render } from '@/lib/channels/kinds/liquid';
import type { Json } from '@/lib/platform/json';
import type { Runtime } from '@/lib/platform/runtime';
import { changeRun } from '../runs/change';
import { maskerOf, openSecrets, sealSecrets } from '../secrets';
import { stepType } from '../steps/registry';
import { type StepContext, StepError } from '../steps/step';
import type { ClaimedStep } from './claim';
import { loadFacts } from './facts';

const SAVE_MEMO = `UPDATE run_steps SET memo = $3::json WHERE id = $1 AND lease_id = $2`;
const NOT_OURS = 'The step was cancelled, or another worker has taken it over.';

/** What the engine reads back once the step has ended. */
export interface Traces {
  input: Json;
  mask(text: string): string;
}

function keepInRun(runtime: Runtime, step: ClaimedStep, name: string, value: string): Promise<boolean> {
  return changeRun(runtime, step.workspaceId, step.runId, ({ run, steps }) => {
    if (!steps.some(({ id, leaseId }) => id === step.id && leaseId === step.leaseId))
      throw new Error(NOT_OURS);
    const secrets = { ...openSecrets(runtime, 'run', run), [name]: value };
    run.sealedSecrets = sealSecrets(runtime, 'run', run.id, secrets);
  });
}

export async function createStepContext(
  runtime: Runtime,
  step: ClaimedStep,
  signal: AbortSignal,
  traces: Traces,
): Promise<StepContext> {
  const { workspaceId, definition } = step;
  const { facts, secrets, dryRun } = await loadFacts(runtime, step);
  const masked = Object.values(secrets);
  traces.mask = maskerOf(masked);
  const readable = stepType(definition.type)?.readsSecrets ? { secrets } : {};
  const context: StepContext = {
    ...runtime,
    ...facts,
    actor: { ...systemActor(workspaceId), name: `Workflow “${facts.workflow.name}”`, operator: false },
    workspaceId,
    signal,
    dryRun,
    stepId: definition.id,
    executionId: step.id,
    attempt: step.attempts,
    isTakenOver: step.was === 'running',
    deadline: step.deadline,
    memo: step.memo,
    render(template, extra) {
      const run = { ...facts.run, startedAt: facts.run.startedAt.toISOString() };
      try {
        return render(template, {
          ...facts,
          ...readable,
          run,
          now: runtime.clock.now().toISOString(),
          ...extra,
        });
      } catch (error) {
        throw new StepError(`A template failed: ${describeFault(error)}`);
      }
    },
    secret: (name) => (Object.hasOwn(secrets, name) ? secrets[name] : undefined),
    async keepSecret(name, value) {
      secrets[name] = value;
      masked.push(value);
      traces.mask = maskerOf(masked);
      await keepInRun(runtime, step, name, value);
    },
    mask: (text) => traces.mask(text),
    showInput: (input) => void (traces.input = input),
    async saveMemo(memo, sql = runtime.sql) {
      const saved = await sql.execute(SAVE_MEMO, [step.id, step.leaseId, JSON.stringify(memo)]);
      if (saved === 0) throw new Error(NOT_OURS);
      context.memo = memo;
    },
  };
  return context;
}
