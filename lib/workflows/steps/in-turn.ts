import { SECOND } from '@/lib/platform/clock';
import type { StepContext } from './step';

const REST_PER_MS = 4;
/** Ordinary templates never add up to this, so they never wait. */
const SLACK_MS = 100;
/** A process that was suspended in the midst of some work owes no more than this for it. */
const LONGEST_REST_MS = 10 * SECOND;

/** By workflow. In real time and for the whole process, since it is the event loop that is shared out. */
const restsUntil = new Map<string, number>();

function charge(owner: string, startedAt: number): void {
  const now = performance.now();
  for (const [other, until] of restsUntil) if (until <= now) restsUntil.delete(other);
  const restMs = Math.min(LONGEST_REST_MS, (now - startedAt) * REST_PER_MS);
  restsUntil.set(owner, (restsUntil.get(owner) ?? now) + restMs);
}

/**
 * For synchronous work whose cost users decide, such as a template. The process that runs steps also sends the pages,
 * so a workflow rests in proportion to how long it has held that up.
 */
export async function inTurn<Result>(
  { workflow, workspaceId, signal }: Pick<StepContext, 'workflow' | 'workspaceId' | 'signal'>,
  work: () => Result,
): Promise<Awaited<Result>> {
  const owner = workflow.id ?? workspaceId;
  const owedMs = (): number => (restsUntil.get(owner) ?? 0) - performance.now();
  while (owedMs() > SLACK_MS && !signal.aborted) await new Promise((done) => setTimeout(done, owedMs()));
  signal.throwIfAborted();
  const startedAt = performance.now();
  let result: Result;
  try {
    result = work();
  } finally {
    charge(owner, startedAt);
  }
  return await result;
}

/** For a step with many templates, which must not all be rendered in one stretch. */
export function renderInTurn(step: StepContext, template: string): Promise<string> {
  return inTurn(step, () => step.render(template));
}
