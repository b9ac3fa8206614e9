import { isRecord } from '@/lib/platform/json';
import { oneLine, shorten } from '@/lib/platform/text';
import type { RunDetail, RunStepView } from '@/lib/workflows/schema';
import { table } from '../shared/table';

/** The first of these that a step has tells best what it did. */
function gistOf({ error, input, output }: RunStepView): string {
  const [given, made] = [isRecord(input) ? input : {}, isRecord(output) ? output : {}];
  const request =
    typeof given.url === 'string' && typeof given.method === 'string' && `${given.method} ${given.url}`;
  const message =
    Array.isArray(made.channels) && `“${String(made.title)}” to ${made.channels.join(', ') || 'nobody'}`;
  const whole = output !== null && JSON.stringify(output);
  const candidates = [
    error,
    message,
    made.summary,
    made.text,
    made.detail,
    request,
    given.instructions,
    whole,
  ];
  return candidates.find((each): each is string => typeof each === 'string' && each !== '') ?? '';
}

const VERDICTS = {
  running: 'is still running',
  blocked: 'is waiting for a person',
  succeeded: 'succeeded',
  failed: 'failed',
  cancelled: 'was cancelled',
};

export function describeRun({ number, workflowName, status, dryRun, steps, id }: RunDetail): string {
  const rows = steps.map((step) => [step.id, step.type, step.status, shorten(oneLine(gistOf(step)), 160)]);
  const verdict = `${dryRun ? 'Dry run' : 'Run'} #${number} of “${workflowName}” ${VERDICTS[status]}. Its id is ${id}.`;
  return `${table([['STEP', 'TYPE', 'STATUS', 'RESULT'], ...rows])}\n\n${verdict}`;
}
