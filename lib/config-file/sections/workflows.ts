import type { Context } from '@/lib/access/context';
import type { Workflow } from '@/lib/platform/db/generated/client';
import { parseInput } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { workflows } from '@/lib/workflows/resource';
import { settingsOf } from '@/lib/workflows/rows';
import { workflowSchema, type WorkflowSettings } from '@/lib/workflows/schema';
import { unmaskSecrets } from '@/lib/workflows/secrets';
import type { Values } from '../paths';
import { resourceSection, type Stored } from '../section';
import { STEP_REFERENCES, STEP_VARIANTS } from '../workflow-steps';

async function read(context: Context): Promise<Stored<Workflow>[]> {
  const where = { workspaceId: context.actor.workspaceId };
  const rows = await context.db.workflow.findMany({ where, orderBy: { id: 'asc' } });
  return rows.map((row) => ({ id: row.id, values: settingsOf(row, context), row }));
}

/** With each secret in the clear. */
function settled(context: Context, values: Values, stored?: Stored<Workflow>): WorkflowSettings {
  const settings = parseInput(workflowSchema, values);
  return { ...settings, secrets: unmaskSecrets(context, settings.secrets, stored?.row) };
}

export const workflowSection = resourceSection<Workflow>(workflows, {
  key: 'workflows',
  variants: STEP_VARIANTS,
  references: STEP_REFERENCES,
  secrets: ({ secrets }) => Object.keys(isRecord(secrets) ? secrets : {}).map((name) => `secrets.${name}`),
  comparable: settled,
  read,
  update: (context, stored, values) => workflows.update(context, stored.id, settled(context, values, stored)),
});
