import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { hasRole } from '@/lib/access/roles';
import { AppError, invalid, notFound, parseInput } from '@/lib/platform/errors';
import { WORKFLOWS_DUTY } from '@/lib/routing/workflow-listeners';
import { completeStepSchema, type RetryRunsResult, retryRunsSchema, type RunDetail } from '../schema';
import { openSecrets, sealSecrets, type SecretHolder } from '../secrets';
import type { ManualOutput } from '../steps/manual/definition';
import { endStep, reopenSteps } from './advance';
import { changeRun, endRun, type OpenRun, saveStepData } from './change';
import { getRun } from './read';
import type { StoredRun } from './rows';

const WORKFLOW_SECRETS = `SELECT id, sealed_secrets AS "sealedSecrets" FROM workflows WHERE id = $1`;
const FORGET_OUTPUTS = `UPDATE run_steps SET input = NULL, output = NULL WHERE id = ANY($1::uuid[])`;

function audit(context: Context, { run, sql }: OpenRun, action: string, after?: object): Promise<void> {
  return writeAudit(sql, context, { action, target: { id: run.id, name: run.workflowName }, after });
}

async function act(
  context: Context,
  id: string,
  change: (open: OpenRun) => Promise<void>,
): Promise<RunDetail> {
  if (!(await changeRun(context, authorise(context, 'responder'), id, change))) throw notFound('run');
  context.wakeups.send([`${WORKFLOWS_DUTY}:${id}`]);
  return getRun(context, id);
}

/** Steps that are at work are told to stop. What they have done stays done. */
export function cancelRun(context: Context, id: string): Promise<RunDetail> {
  return act(context, id, async (open) => {
    const { status, number, finishedAt } = open.run;
    if (status === 'cancelled') return;
    if (finishedAt) throw new AppError('conflict', `Run #${number} has already ${status}.`);
    endRun(open, { status: 'cancelled', error: `Cancelled by ${context.actor.name}` });
    await audit(context, open, 'run.cancelled');
  });
}

function canRetry({ status }: StoredRun): boolean {
  return status === 'failed' || status === 'cancelled';
}

/** Only admins may start a definition that was not saved, and so only they may start it again. */
function mayRetry({ actor }: Context, { workflowId }: StoredRun): boolean {
  return workflowId !== null || hasRole(actor.role, 'admin');
}

/** The definition stays, but a secret that has been mended since takes the place of the old one. */
async function reopen(context: Context, open: OpenRun): Promise<void> {
  const { run, steps, sql } = open;
  const [workflow] = await sql.query<SecretHolder>(WORKFLOW_SECRETS, [run.workflowId]);
  const present = new Map(Object.entries(openSecrets(context, 'workflow', workflow)));
  const secrets = openSecrets(context, 'run', run);
  for (const [name, old] of Object.entries(secrets)) secrets[name] = present.get(name) ?? old;
  Object.assign(run, { finishedAt: null, sealedSecrets: sealSecrets(context, 'run', run.id, secrets) });
  await sql.execute(FORGET_OUTPUTS, [reopenSteps(steps).map((step) => step.id)]);
  await audit(context, open, 'run.retried');
}

/** Goes on from the steps that failed or were cancelled. Those that succeeded do not run again. */
export function retryRun(context: Context, id: string): Promise<RunDetail> {
  return act(context, id, (open) => {
    const { number, status } = open.run;
    if (!mayRetry(context, open.run))
      throw new AppError(
        'forbidden',
        `Run #${number} is not of a saved workflow, so only an admin can retry it.`,
      );
    if (canRetry(open.run)) return reopen(context, open);
    const state = status === 'succeeded' ? 'has succeeded' : `is ${status}`;
    throw new AppError('conflict', `Run #${number} ${state}. Only a failed or cancelled run can be retried.`);
  });
}

export async function retryRuns(context: Context, input: unknown): Promise<RetryRunsResult> {
  const workspaceId = authorise(context, 'responder');
  const ids = new Set(parseInput(retryRunsSchema, input).ids);
  const retried = new Set<string>();
  for (const id of ids) {
    await changeRun(context, workspaceId, id, async (open) => {
      if (!canRetry(open.run) || !mayRetry(context, open.run)) return;
      await reopen(context, open);
      retried.add(id);
    });
  }
  context.wakeups.send([WORKFLOWS_DUTY]);
  return { retried: retried.size, unchanged: ids.size - retried.size };
}

export function completeStep(
  context: Context,
  id: string,
  stepId: string,
  input: unknown,
): Promise<RunDetail> {
  return act(context, id, async (open) => {
    const { note } = parseInput(completeStepSchema, input ?? {});
    const step = open.steps.find(({ definition }) => definition.id === stepId);
    if (!step) throw new AppError('not-found', 'This run has no such step.');
    if (step.status !== 'blocked') {
      const state = `its status is ${step.status}`;
      throw new AppError('conflict', `The step “${stepId}” is not waiting for a person: ${state}.`);
    }
    if (step.definition.config.requireNote && !note) throw invalid({ field: 'note', message: 'Required' });
    const output: ManualOutput = {
      completedBy: context.actor.name,
      completedAt: open.now.toISOString(),
      note,
    };
    endStep(step, 'succeeded', open.now);
    await saveStepData(open.sql, step.id, { output });
    await audit(context, open, 'run.step-completed', { step: stepId, note });
  });
}
