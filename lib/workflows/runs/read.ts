import { authorise, type Context } from '@/lib/access/context';
import type { Role } from '@/lib/access/roles';
import type { Prisma, Run, RunStep } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { containsText, newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { isHiddenFrom } from '../rows';
import { type RunDetail, runQuerySchema, type RunStepView, type RunView, type Step } from '../schema';

const BULKY = { givenEvent: true, variables: true, sealedSecrets: true } as const;

function toRunView(row: Omit<Run, keyof typeof BULKY>): RunView {
  const { id, number, workflowId, workflowName, startedBy, dryRun, traceId, eventId, incidentId, error } =
    row;
  return {
    id,
    number,
    workflowId,
    workflowName,
    status: row.status as RunView['status'],
    trigger: row.trigger as RunView['trigger'],
    startedBy,
    dryRun,
    traceId,
    eventId,
    incidentId,
    error,
    startedAt: row.startedAt.toISOString(),
    finishedAt: row.finishedAt?.toISOString() ?? null,
  };
}

function toStepView(row: Omit<RunStep, 'memo'>, role: Role): RunStepView {
  const { status, attempts, input, output, error, startedAt, finishedAt } = row;
  const definition = row.definition as Step;
  return {
    ...definition,
    ...(isHiddenFrom(role, definition) ? { config: {}, input: null, output: null } : { input, output }),
    status: status as RunStepView['status'],
    attempts,
    error,
    nextAt: status === 'waiting' || status === 'retrying' ? (row.dueAt?.toISOString() ?? null) : null,
    startedAt: startedAt?.toISOString() ?? null,
    finishedAt: finishedAt?.toISOString() ?? null,
    durationMs: startedAt && finishedAt && finishedAt.getTime() - startedAt.getTime(),
  };
}

function matching(text: string): Prisma.RunWhereInput[] {
  const number = Number(/^#?(\d{1,9})$/.exec(text)?.[1] ?? 0);
  return [{ workflowName: containsText(text) }, { number }, { traceId: text.toLowerCase() }];
}

export async function listRuns(context: Context, input: unknown): Promise<Page<RunView>> {
  const workspaceId = authorise(context, 'viewer');
  const { workflowId, incidentId, status, trigger, since, dryRun, q, ...page } = parseInput(
    runQuerySchema,
    input,
  );
  const where = {
    workspaceId,
    workflowId,
    incidentId,
    dryRun,
    status: status && { in: status },
    trigger: trigger && { in: trigger },
    startedAt: { gte: since },
    OR: q ? matching(q) : undefined,
  };
  return toPage(await context.db.run.findMany({ ...newestFirst(page, where), omit: BULKY }), page, toRunView);
}

export async function getRun(context: Context, id: string): Promise<RunDetail> {
  const workspaceId = authorise(context, 'viewer');
  const row =
    isId(id) &&
    (await context.db.run.findFirst({
      where: { workspaceId, id },
      include: {
        steps: { orderBy: { position: 'asc' }, omit: { memo: true } },
        files: { where: { bytes: { not: null } }, orderBy: { id: 'asc' } },
      },
    }));
  if (!row) throw notFound('run');
  const { role } = context.actor;
  const steps = row.steps.map((step) => toStepView(step, role));
  const hidden = steps.filter((step) => isHiddenFrom(role, step)).map((step) => step.id);
  return {
    ...toRunView(row),
    variables: row.variables as RunDetail['variables'],
    steps,
    files: row.files
      .filter(({ stepId }) => !hidden.includes(stepId))
      .map(({ id, stepId, name, contentType, bytes }) => ({
        id,
        stepId,
        name,
        contentType,
        bytes: bytes ?? 0,
      })),
  };
}
