import { keyOf, meaning } from '../lenient';
import type { SourceEvent } from '../types';
import type { Hook } from './hook';

const RESULTS = {
  succeeded: 'succeeded',
  failed: 'failed',
  partiallysucceeded: 'partially-succeeded',
  succeededwithissues: 'partially-succeeded',
  canceled: 'canceled',
  cancelled: 'canceled',
  stopped: 'canceled',
  rejected: 'rejected',
  skipped: 'skipped',
  notstarted: 'queued',
  queued: 'queued',
  waiting: 'waiting',
  inprogress: 'started',
  running: 'started',
  canceling: 'canceling',
} as const;

export type Result = (typeof RESULTS)[keyof typeof RESULTS] | 'changed';

const WRITTEN_RESULT = /\b(partially succeeded|succeeded|failed|cancell?ed|stopped|rejected)\.?$/i;

/** From the resource's own word, or from the headline if the resource was left out. */
export function resultOf(state: string, { headline = '' }: Hook): Result {
  const written = WRITTEN_RESULT.exec(headline)?.[1]?.toLowerCase().replace(' ', '');
  return meaning(RESULTS, state) ?? meaning(RESULTS, written ?? '') ?? 'changed';
}

export function describeResult(result: Result): string {
  return result.replace('-', ' ');
}

/**
 * A failure opens an incident, the next success of the same thing resolves it, and all else is a notice.
 * Without `key`, nothing says what a later success would be of, so a failure stands alone.
 */
export function stateOf(
  hook: Hook,
  subject: string,
  result: Result,
  key: string | undefined,
  order?: number,
): SourceEvent {
  const type = `azure-devops.${subject}.${result}`;
  const dedupKey = key && keyOf('azure-devops', hook.projectId, key);
  if (result === 'failed') {
    const alone = hook.id && keyOf('azure-devops', hook.id);
    return { type, status: 'firing', severity: 'warning', dedupKey: dedupKey ?? alone, order };
  }
  if (result === 'succeeded' && dedupKey) {
    return { type, status: 'resolved', severity: 'info', dedupKey, order, otherwiseNotice: true };
  }
  return { type, severity: result === 'partially-succeeded' || result === 'rejected' ? 'warning' : 'info' };
}
