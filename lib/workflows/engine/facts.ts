import type { NormalEvent } from '@/lib/events/schema';
import { contentOf, withoutSnippets } from '@/lib/events/store';
import { toIncidentView } from '@/lib/incidents/views';
import type { Runtime } from '@/lib/platform/runtime';
import { stepsBefore } from '../graph';
import { READ_RUN, type StoredRun } from '../runs/rows';
import type { Step } from '../schema';
import { openSecrets, type SecretValues } from '../secrets';
import { openFetched } from '../steps/http/fetched-secrets';
import { stepType } from '../steps/registry';
import { type EarlierStep, type StepContext, StepError } from '../steps/step';
import type { ClaimedStep } from './claim';

/** What a step can know. Its templates read the same. */
export type Facts = Pick<StepContext, 'run' | 'workflow' | 'event' | 'incident' | 'variables' | 'steps'>;

const READ_LIVE_RUN = `${READ_RUN} AND EXISTS (SELECT 1 FROM workspaces WHERE id = $2)`;
const READ_ENDED_STEPS = `
  SELECT definition, status, output, error FROM run_steps
  WHERE run_id = $1 AND finished_at IS NOT NULL ORDER BY position`;

async function earlierSteps(
  { sql }: Runtime,
  { runId, definition }: ClaimedStep,
  secrets: SecretValues,
): Promise<Facts['steps']> {
  if (definition.dependsOn.length === 0) return {};
  const rows = await sql.query<Omit<EarlierStep, 'type'> & { definition: Step }>(READ_ENDED_STEPS, [runId]);
  const ended = rows.map(({ definition: { id, type, dependsOn }, ...result }) => ({
    id,
    dependsOn,
    shown: { type, ...result },
  }));
  const earlier = stepsBefore(ended, definition);
  if (stepType(definition.type)?.readsSecrets)
    for (const { id, shown } of earlier)
      if (shown.type === 'http') shown.output = openFetched(id, shown.output, secrets);
  return Object.fromEntries(earlier.map(({ id, shown }) => [id, shown]));
}

async function eventOf({ db }: Runtime, { givenEvent, eventId }: StoredRun): Promise<Facts['event']> {
  if (givenEvent) return { ...withoutSnippets(givenEvent), id: null, source: null };
  const row = eventId && (await db.event.findUnique({ where: { id: eventId } }));
  if (!row) return null;
  const { id, source, dedupKey, groupKey } = row;
  const { status, shortened } = row as Pick<NormalEvent, 'status' | 'shortened'>;
  return { ...withoutSnippets(contentOf(row)), id, source, status, dedupKey, groupKey, shortened };
}

async function incidentOf({ db, settings }: Runtime, { incidentId }: StoredRun): Promise<Facts['incident']> {
  const row = incidentId && (await db.incident.findUnique({ where: { id: incidentId } }));
  return row ? { ...toIncidentView(row), url: `${settings.publicUrl}/incidents/${row.id}` } : null;
}

export async function loadFacts(
  runtime: Runtime,
  step: ClaimedStep,
): Promise<{ facts: Facts; secrets: SecretValues; dryRun: boolean }> {
  const [run] = await runtime.sql.query<StoredRun>(READ_LIVE_RUN, [step.runId, step.workspaceId]);
  if (!run) throw new StepError('The workspace was deleted.', { abortsRun: true });
  const { id, number, traceId, trigger, startedBy, startedAt } = run;
  const [url, chain] = [`${runtime.settings.publicUrl}/runs/${id}`, [...run.chain, run.workflowId ?? id]];
  const secrets = openSecrets(runtime, 'run', run);
  const facts = {
    run: { id, number, traceId, trigger, startedBy, startedAt, url, chain },
    workflow: { id: run.workflowId, number: run.workflowNumber, name: run.workflowName },
    event: await eventOf(runtime, run),
    incident: await incidentOf(runtime, run),
    variables: run.variables,
    steps: await earlierSteps(runtime, step, secrets),
  };
  return { facts, secrets, dryRun: run.dryRun };
}
