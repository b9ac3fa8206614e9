import { isDeepStrictEqual } from 'node:util';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { type Change, defineResource, type Resource } from '@/lib/access/resource';
import { nextOccurrence } from '@/lib/platform/cron';
import type { Workflow } from '@/lib/platform/db/generated/client';
import { sqlOf } from '@/lib/platform/db/sql';
import { parseInput } from '@/lib/platform/errors';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { checkWorkflow } from './check';
import { isHiddenFrom, recordOf, settingsOf } from './rows';
import { workflowSchema, type WorkflowSettings, type WorkflowView, workflowViewSchema } from './schema';
import { sealSecrets, unmaskSecrets } from './secrets';

type TimetableState = Pick<Workflow, 'nextRunAt' | 'pausedAt' | 'failuresInARow'>;

function freshTimetable({ enabled, timetable }: WorkflowSettings, now: Date): TimetableState {
  const nextRunAt = enabled && timetable ? nextOccurrence(timetable.cron, timetable.timeZone, now) : null;
  return { nextRunAt, pausedAt: null, failuresInARow: 0 };
}

async function columns(values: WorkflowSettings, change: Change<Workflow>): Promise<object> {
  const { context, transaction, id, before } = change;
  const earlier = before && recordOf(before);
  await checkWorkflow(context, sqlOf(transaction), values, earlier?.steps);
  const { secrets, ...plain } = values;
  const keepsTimetable =
    values.enabled === earlier?.enabled && isDeepStrictEqual(values.timetable, earlier.timetable);
  return {
    ...plain,
    sealedSecrets: sealSecrets(context, 'workflow', id, unmaskSecrets(context, secrets, before)),
    ...(!keepsTimetable && freshTimetable(values, context.clock.now())),
  };
}

const stored = defineResource({
  noun: 'workflow',
  topic: 'workflows',
  table: (db) => db.workflow,
  schema: workflowSchema,
  viewSchema: workflowViewSchema,
  settings: settingsOf,
  columns,
});

type LastRun = Omit<NonNullable<WorkflowView['lastRun']>, 'startedAt'> & { startedAt: Date };

const LAST_RUNS = `
  SELECT wanted::text AS "workflowId", r.* FROM unnest($1::uuid[]) wanted, LATERAL (
    SELECT id::text, number, status, started_at AS "startedAt" FROM runs
    WHERE workflow_id = wanted AND NOT dry_run ORDER BY runs.id DESC LIMIT 1
  ) r`;

async function viewerOf(context: Context, rows: Workflow[]): Promise<(row: Workflow) => WorkflowView> {
  const { sql, actor } = context;
  const runs = await sql.query<LastRun & { workflowId: string }>(LAST_RUNS, [rows.map(({ id }) => id)]);
  const lastRuns = new Map(
    runs.map(({ workflowId, ...run }) => [workflowId, { ...run, startedAt: run.startedAt.toISOString() }]),
  );
  return (row) => ({
    id: row.id,
    number: row.number,
    ...settingsOf(row, context),
    steps: recordOf(row).steps.map((step) =>
      isHiddenFrom(actor.role, step) ? { ...step, config: {} } : step,
    ),
    nextRunAt: row.nextRunAt?.toISOString() ?? null,
    pausedAt: row.pausedAt?.toISOString() ?? null,
    failuresInARow: row.failuresInARow,
    skippedEvents: row.skippedEvents,
    lastRun: lastRuns.get(row.id) ?? null,
    createdAt: row.createdAt.toISOString(),
    updatedAt: row.updatedAt.toISOString(),
  });
}

async function get(context: Context, id: string): Promise<WorkflowView> {
  const row = await stored.find(context, id);
  return (await viewerOf(context, [row]))(row);
}

async function list(context: Context, input: unknown): Promise<Page<WorkflowView>> {
  const workspaceId = authorise(context, 'viewer');
  const query = parseInput(pageQuerySchema, input);
  const rows = await context.db.workflow.findMany(newestFirst(query, { workspaceId }));
  return toPage(rows, query, await viewerOf(context, rows));
}

export const workflows: Resource<Workflow, WorkflowView> = {
  ...stored,
  get,
  list,
  create: async (context, input) => get(context, (await stored.create(context, input)).id),
  update: async (context, id, input) => get(context, (await stored.update(context, id, input)).id),
};

/** Lets a timetable that failures have paused go on, from its next time. */
export async function resumeWorkflow(context: Context, id: string): Promise<WorkflowView> {
  authorise(context, 'responder');
  await configure(context, 'workflows', async (transaction) => {
    const row = await stored.find(context, id, transaction);
    if (!row.pausedAt) return { result: undefined, audit: [] };
    const data = freshTimetable(settingsOf(row, context), context.clock.now());
    await transaction.workflow.update({ where: { id: row.id }, data });
    return { result: undefined, audit: { action: 'workflow.resumed', target: row } };
  });
  return get(context, id);
}
