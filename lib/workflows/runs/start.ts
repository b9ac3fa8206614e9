import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { hasRole } from '@/lib/access/roles';
import { normaliseEvent } from '@/lib/events/normalise';
import { AppError, invalid, isAppError, parseInput } from '@/lib/platform/errors';
import { sha256 } from '@/lib/platform/secrets';
import { LONGEST_CHAIN, mayJoinChain } from '@/lib/routing/workflow-listeners';
import { checkWorkflow } from '../check';
import { workflows } from '../resource';
import { recordOf } from '../rows';
import { type RunDetail, startDraftSchema, startRunSchema } from '../schema';
import { unmaskSecrets } from '../secrets';
import { planRun, type Runnable, runnableOf, saveRuns, type Start, wakeRuns } from './create';
import { getRun } from './read';
import type { RunRecord } from './rows';

type Request = z.output<typeof startRunSchema>;

/** What a request's headers say. */
export interface StartOptions {
  idempotencyKey?: string | null;
  /** The workflows whose runs made this request. */
  chain?: string[];
}

function missing(field: string, noun: string): AppError {
  return invalid({ field, message: `There is no such ${noun} in this workspace` });
}

async function subjectOf({ db, actor: { workspaceId } }: Context, request: Request): Promise<Partial<Start>> {
  const { event, eventId, incidentId } = request;
  if (event && eventId) throw invalid({ field: 'event', message: 'Give an event or an eventId, not both' });
  const incident = incidentId
    ? await db.incident.findFirst({ where: { workspaceId, id: incidentId } })
    : null;
  if (incidentId && !incident) throw missing('incidentId', 'incident');
  const id = eventId ?? incident?.eventId;
  const select = { traceId: true, incidentId: true };
  const stored = id ? await db.event.findFirst({ where: { workspaceId, id }, select }) : null;
  if (id && !stored) throw missing('eventId', 'event');
  return {
    eventId: event ? null : id,
    givenEvent: event && normaliseEvent(event),
    incidentId: incidentId ?? stored?.incidentId,
    traceId: stored?.traceId,
  };
}

/** The id of the run that has this one's key. As with events, a key is for one request only. */
async function firstWithKey({ db }: Context, run: RunRecord, { eventId }: Request): Promise<string> {
  const { workspaceId, idempotencyKey, variables, incidentId, givenEvent } = run;
  const first = await db.run.findFirstOrThrow({ where: { workspaceId, idempotencyKey } });
  const asked: unknown = JSON.parse(
    JSON.stringify([variables, incidentId, givenEvent, eventId ?? first.eventId]),
  );
  if (isDeepStrictEqual(asked, [first.variables, first.incidentId, first.givenEvent, first.eventId]))
    return first.id;
  throw new AppError('conflict', 'This Idempotency-Key was already used with a different body.');
}

async function start(
  context: Context,
  workflow: Runnable,
  request: Request,
  own: Partial<Start>,
): Promise<RunDetail> {
  const { actor } = context;
  const planned = planRun(context, workflow, {
    ...(await subjectOf(context, request)),
    trigger: actor.type === 'user' ? 'button' : 'api',
    startedBy: actor.name,
    variables: request.variables,
    setsAnyVariable: hasRole(actor.role, 'admin'),
    dryRun: request.dryRun,
    ...own,
  });
  const { id, workspaceId, dryRun } = planned.run;
  const isNew = await context.sql.transaction(async (sql) => {
    if ((await saveRuns(sql, [planned])).length === 0) return false;
    if (!dryRun)
      await writeAudit(sql, context, { action: 'run.started', target: { id, name: workflow.name } });
    return true;
  });
  if (isNew) wakeRuns(context, workspaceId);
  return getRun(context, isNew ? id : await firstWithKey(context, planned.run, request));
}

function refuseLoop(chain: string[], { id, name }: Pick<Runnable, 'id' | 'name'>): void {
  if (mayJoinChain(chain, id)) return;
  const rule = `A workflow cannot start itself, and at most ${LONGEST_CHAIN} may start one another in a row.`;
  throw new AppError('conflict', `“${name}” was not started. ${rule}`);
}

export async function startRun(
  context: Context,
  workflowId: string,
  input: unknown,
  { idempotencyKey, chain = [] }: StartOptions = {},
): Promise<RunDetail> {
  authorise(context, 'responder');
  const workflow = recordOf(await workflows.find(context, workflowId));
  const request = parseInput(startRunSchema, input ?? {});
  if (!workflow.enabled && !request.dryRun)
    throw new AppError('conflict', `The workflow “${workflow.name}” is switched off.`);
  refuseLoop(chain, workflow);
  const key = idempotencyKey?.trim();
  return start(context, runnableOf(context, workflow), request, {
    chain,
    idempotencyKey: key ? sha256(`${workflow.id} ${request.dryRun} ${key}`) : undefined,
  });
}

function refuseWithinWorkflow(error: unknown): never {
  if (!isAppError(error) || error.code !== 'invalid') throw error;
  throw invalid(...error.fieldErrors.map((fault) => ({ ...fault, field: `workflow.${fault.field}` })));
}

/** Runs a definition that is not saved, as the editor's dry run and `tocsin workflows run FILE` do. */
export async function startDraft(
  context: Context,
  input: unknown,
  { chain = [] }: StartOptions = {},
): Promise<RunDetail> {
  const workspaceId = authorise(context, 'admin');
  const { workflow, workflowId, ...request } = parseInput(startDraftSchema, input);
  const saved = workflowId ? recordOf(await workflows.find(context, workflowId)) : undefined;
  const secrets = await checkWorkflow(context, context.sql, workflow, saved?.steps)
    .then(() => unmaskSecrets(context, workflow.secrets, saved))
    .catch(refuseWithinWorkflow);
  const draft = { ...workflow, workspaceId, id: saved?.id ?? null, number: saved?.number ?? null, secrets };
  refuseLoop(chain, draft);
  // Its steps are not the saved workflow's, so a real run stays out of that one's history and its responders' reach.
  return start(context, request.dryRun ? draft : { ...draft, id: null }, request, { chain });
}
