import { isDeepStrictEqual } from 'node:util';
import { authoriseOperator, type Context } from '@/lib/access/context';
import type { Sql } from '@/lib/platform/db/sql';
import { type FieldError, invalid } from '@/lib/platform/errors';
import { definitionFaults } from './check-definition';
import { textsAt } from './config-paths';
import type { Step, WorkflowSettings } from './schema';
import type { ReferencedSection } from './steps/definition';
import { stepType } from './steps/registry';

const REFERENCED: Record<ReferencedSection, { table: string; noun: string }> = {
  channels: { table: 'channels', noun: 'channel' },
  recipients: { table: 'recipients', noun: 'recipient' },
  monitors: { table: 'monitors', noun: 'monitor' },
  connections: { table: 'connections', noun: 'connection' },
  dataSources: { table: 'data_sources', noun: 'data source' },
};

function referencesIn(steps: Step[]): { field: string; id: string; section: ReferencedSection }[] {
  return steps.flatMap(({ type, config }, index) =>
    (stepType(type)?.references ?? []).flatMap(({ within, field, section }) =>
      textsAt(config, within ? `${within}.${field}` : field).map(({ path, value: id }) => ({
        field: `steps.${index}.config.${path}`,
        id,
        section,
      })),
    ),
  );
}

async function referenceFaults(sql: Sql, workspaceId: string, steps: Step[]): Promise<FieldError[]> {
  const references = referencesIn(steps);
  const faults: FieldError[] = [];
  for (const section of new Set(references.map((each) => each.section))) {
    const { table, noun } = REFERENCED[section];
    const wanted = references.filter((each) => each.section === section);
    const known = await sql.query<{ id: string }>(
      `SELECT id::text FROM ${table} WHERE workspace_id = $1::uuid AND id = ANY($2::uuid[])`,
      [workspaceId, wanted.map(({ id }) => id)],
    );
    const message = `There is no such ${noun} in this workspace`;
    for (const { field, id } of wanted)
      if (!known.some((row) => row.id === id)) faults.push({ field, message });
  }
  return faults;
}

function operatorParts(steps: Step[]): unknown[] {
  return steps.map(({ type, config }) => stepType(type)?.operatorPart?.(config)).filter(Boolean);
}

/** Refuses a workflow that could not run. What an operator has set in `savedSteps` may stay for any admin. */
export async function checkWorkflow(
  context: Context,
  sql: Sql,
  workflow: WorkflowSettings,
  savedSteps: Step[] = [],
): Promise<void> {
  const allowed = operatorParts(savedSteps);
  const isAllowed = (part: unknown): boolean => allowed.some((other) => isDeepStrictEqual(part, other));
  if (!operatorParts(workflow.steps).every(isAllowed)) authoriseOperator(context);
  const faults = [
    ...definitionFaults(workflow),
    ...(await referenceFaults(sql, context.actor.workspaceId, workflow.steps)),
  ];
  if (faults.length > 0) throw invalid(...faults);
}
