import { isDatabaseDown } from '@/lib/platform/db/faults';
import { messageOf } from '@/lib/platform/errors';
import type { Json } from '@/lib/platform/json';
import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Runtime } from '@/lib/platform/runtime';
import { describeDuration } from '@/lib/platform/text';
import { conditionTemplate } from '../condition';
import { inTurn, renderInTurn } from '../steps/in-turn';
import { RUNNERS } from '../steps/runners';
import { type StepContext, StepError, type StepResult } from '../steps/step';
import type { ClaimedStep } from './claim';
import { createStepContext, type Traces } from './step-context';
import { storableIfSmall, storableMessage, storableOutput } from './storable';

/** So that a step which brings its worker down cannot do so for ever. */
const MOST_CRASHES = 3;

export interface Failed {
  error: string;
  permanent?: boolean;
  abortsRun?: boolean;
  output?: Json;
}

type Outcome = StepResult | { skipped: true } | { failed: Failed };

/** Masked, and fit to be stored. */
export type Report = Outcome & { input?: Json };

export function outOfTime({ definition }: Pick<ClaimedStep, 'definition'>, detail = ''): string {
  return `It timed out after ${describeDuration((definition.timeoutSeconds ?? 0) * 1000)}. ${detail}`.trim();
}

function failureOf(error: unknown, { mask }: Traces): Failed {
  if (isNetworkError(error)) {
    const permanent = error.fault === 'blocked' || error.fault === 'plain-http';
    return { error: storableMessage(explainNetworkError(error), mask), permanent };
  }
  const { output, ...failure } = error instanceof StepError ? error.failure : {};
  return {
    ...failure,
    error: storableMessage(messageOf(error), mask),
    output: output === undefined ? undefined : storableIfSmall(output, mask),
  };
}

function untilAborted<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    signal.addEventListener('abort', abort, { once: true });
    if (signal.aborted) abort();
    work.then(resolve, reject);
  });
}

async function runStep({ definition, was, memo }: ClaimedStep, context: StepContext): Promise<Outcome> {
  const { type, config, when } = definition;
  // Asked again after a crash, which may have come before the first answer.
  const isUnderWay = was === 'waiting' || memo !== null;
  if (when && !isUnderWay && !(await renderInTurn(context, conditionTemplate(when))))
    return { skipped: true };
  const load = RUNNERS[type];
  if (!load) throw new StepError(`This version of Tocsin cannot run “${type}” steps.`, { permanent: true });
  const { runner } = await load();
  return inTurn(context, () => runner[context.dryRun ? 'dryRun' : 'run'](config as never, context));
}

function storable(outcome: Outcome, { mask }: Traces): Outcome {
  if ('output' in outcome) return { output: storableOutput(outcome.output, mask) };
  if ('wait' in outcome)
    return { wait: { ...outcome.wait, reason: storableMessage(outcome.wait.reason, mask) } };
  return outcome;
}

/** Runs a claimed step once. It throws only if the database is away, which is not the step's fault. */
export async function attemptStep(runtime: Runtime, step: ClaimedStep, signal: AbortSignal): Promise<Report> {
  if (step.was === 'blocked') return { failed: { error: outOfTime(step, 'Nobody completed it.') } };
  if (step.crashes >= MOST_CRASHES)
    return { failed: { error: `Its worker died ${MOST_CRASHES} times while running it.`, permanent: true } };
  const traces: Traces = { input: step.definition.config as Json, mask: (text) => text };
  let context: StepContext | undefined;
  let outcome: Outcome;
  try {
    context = await createStepContext(runtime, step, signal, traces);
    outcome = storable(await untilAborted(signal, runStep(step, context)), traces);
  } catch (error) {
    if (!context && isDatabaseDown(error)) throw error;
    outcome = { failed: failureOf(error, traces) };
  }
  return context && !('skipped' in outcome)
    ? { ...outcome, input: storableIfSmall(traces.input, traces.mask) }
    : outcome;
}
