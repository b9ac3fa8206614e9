import type { Session } from '@/lib/data-sources/dialects/types';
import { isBusy } from '@/lib/data-sources/errors';
import { withSession } from '@/lib/data-sources/open';
import { explainScriptFailure, isScriptError } from '@/lib/data-sources/script/script-error';
import type { JsonObject } from '@/lib/platform/json';
import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError } from '@/lib/platform/network/network-error';
import { type StepContext, StepError, type StepResult } from '../step';

const BUSY_WAIT_SECONDS = 2;
const STOPPED = 'The dry run stopped at the first statement that would change something.';

function stepErrorOf(error: unknown): StepError {
  if (error instanceof StepError) return error;
  if (isNetworkError(error)) {
    const viaProxy = `The proxy at ${error.host} did not pass the request on.`;
    const permanent = error.fault === 'blocked' || error.fault === 'plain-http';
    return new StepError(error.fault === 'proxy' ? viaProxy : explainNetworkError(error), { permanent });
  }
  const fault = isScriptError(error) ? error.fault : 'database';
  return new StepError(explainScriptFailure(error), {
    permanent: fault !== 'database',
    abortsRun: fault === 'raised',
  });
}

/**
 * Gives a step its session, and words its failures. `soFar` is the output of a step that ends early:
 * by failing, or where a dry run, whose session only reads, would have to write.
 */
export async function onDataSource(
  step: StepContext,
  dataSourceId: string,
  soFar: () => JsonObject,
  work: (session: Session) => Promise<JsonObject>,
): Promise<StepResult> {
  const { workspaceId, signal, dryRun } = step;
  try {
    return { output: await withSession(step, workspaceId, dataSourceId, { signal, readOnly: dryRun }, work) };
  } catch (error) {
    if (dryRun && isScriptError(error) && error.fault === 'writes')
      return { output: { ...soFar(), warnings: [`${STOPPED} ${error.message}`] } };
    if (isBusy(error)) return { wait: { seconds: BUSY_WAIT_SECONDS, reason: error.message } };
    const { message, failure } = stepErrorOf(error);
    // Every member reads a step's error, and only admins its output.
    const detail = isScriptError(error) && error.detail && { warnings: [error.detail] };
    throw new StepError(message, { ...failure, output: { ...soFar(), ...detail } });
  }
}
