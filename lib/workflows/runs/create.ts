import type { NormalEvent } from '@/lib/events/schema';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { type FieldError, invalid } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { WORKFLOWS_DUTY } from '@/lib/routing/workflow-listeners';
import type { WorkflowRecord } from '../rows';
import type { RunTrigger, Variable } from '../schema';
import { openSecrets, sealSecrets, type SecretValues } from '../secrets';
import { stepType } from '../steps/registry';
import { advance } from './advance';
import { NOT_STARTED, RUN_ROWS, type RunRecord, STEP_ROWS, type StepRecord } from './rows';

/** A saved workflow, or a definition that has no id. */
export interface Runnable extends Pick<WorkflowRecord, 'workspaceId' | 'name' | 'variables' | 'steps'> {
  id: string | null;
  number: number | null;
  secrets: SecretValues;
}

export interface Start {
  trigger: RunTrigger;
  startedBy: string;
  variables?: Record<string, string>;
  /** Whether variables that are not marked `external` may be set too. */
  setsAnyVariable?: boolean;
  eventId?: string | null;
  incidentId?: string | null;
  givenEvent?: NormalEvent | null;
  traceId?: string;
  dryRun?: boolean;
  chain?: string[];
  /** Of all runs with one key in a workspace, only the first is stored. */
  idempotencyKey?: string;
}

export interface PlannedRun {
  run: RunRecord;
  steps: StepRecord[];
}

export function runnableOf(runtime: Runtime, workflow: WorkflowRecord): Runnable {
  return { ...workflow, secrets: openSecrets(runtime, 'workflow', workflow) };
}

function settleVariables(
  declared: Variable[],
  { variables = {}, setsAnyVariable }: Start,
): Record<string, string> {
  const values = new Map(declared.map((variable) => [variable.name, variable.default]));
  const faults: FieldError[] = [];
  for (const [given, value] of Object.entries(variables)) {
    const field = `variables.${given}`;
    const variable =
      declared.find(({ name }) => name === given) ??
      declared.find(({ name }) => name.toLowerCase() === given.trim().toLowerCase());
    if (!variable) faults.push({ field, message: 'The workflow has no such variable' });
    else if (variable.external || setsAnyVariable) values.set(variable.name, value);
    else faults.push({ field, message: 'The workflow does not let this be set from outside' });
  }
  for (const { name, required } of declared)
    if (required && !values.get(name)?.trim())
      faults.push({ field: `variables.${name}`, message: 'Required' });
  if (faults.length > 0) throw invalid(...faults);
  return Object.fromEntries(values);
}

/** A run with its own copy of the definition, for `saveRuns`. Bad variables are an `AppError`. */
export function planRun(runtime: Runtime, workflow: Runnable, start: Start): PlannedRun {
  const [id, now, { workspaceId }] = [newId(), runtime.clock.now(), workflow];
  const steps = workflow.steps.map((step, position) => {
    const timeoutSeconds = step.timeoutSeconds ?? stepType(step.type)?.defaultTimeoutSeconds ?? null;
    const definition = { ...step, timeoutSeconds };
    return { ...NOT_STARTED, id: newId(), workspaceId, runId: id, position, definition };
  });
  const run = {
    id,
    workspaceId,
    workflowId: workflow.id,
    workflowNumber: workflow.number,
    workflowName: workflow.name,
    ...advance(steps, now),
    trigger: start.trigger,
    startedBy: start.startedBy,
    dryRun: start.dryRun ?? false,
    traceId: start.traceId ?? id.replaceAll('-', ''),
    eventId: start.eventId ?? null,
    incidentId: start.incidentId ?? null,
    givenEvent: start.givenEvent ?? null,
    variables: settleVariables(workflow.variables, start),
    sealedSecrets: sealSecrets(runtime, 'run', id, workflow.secrets),
    chain: start.chain ?? [],
    idempotencyKey: start.idempotencyKey ?? null,
    startedAt: now,
    finishedAt: null,
  };
  return { run, steps };
}

const SAVE = `
  WITH new_runs AS (${RUN_ROWS.insert('$1')} ON CONFLICT DO NOTHING RETURNING id),
    new_steps AS (${STEP_ROWS.insert('$2')} WHERE "runId" IN (SELECT id FROM new_runs))
  SELECT id::text FROM new_runs`;

/** Stores any number in one statement, and answers with the ids of those that were new. Then call `wakeRuns`. */
export async function saveRuns(sql: Sql, planned: PlannedRun[]): Promise<string[]> {
  if (planned.length === 0) return [];
  const sets = [planned.map(({ run }) => run), planned.flatMap(({ steps }) => steps)];
  return (await sql.query<{ id: string }>(SAVE, sets.map(rowsParameter))).map(({ id }) => id);
}

export function showRuns({ live }: Runtime, workspaceId: string): void {
  live.publish(workspaceId, 'runs', 'workflows');
}

/** Call once runs have been committed with steps that are due. */
export function wakeRuns(runtime: Runtime, workspaceId: string): void {
  runtime.wakeups.send([WORKFLOWS_DUTY]);
  showRuns(runtime, workspaceId);
}
