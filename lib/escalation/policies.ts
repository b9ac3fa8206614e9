import type { z } from 'zod';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { type Change, defineResource } from '@/lib/access/resource';
import { copyOf } from '@/lib/incidents/escalate';
import type { EscalationPolicy } from '@/lib/platform/db/generated/client';
import { sqlOf } from '@/lib/platform/db/sql';
import { invalid, parseInput } from '@/lib/platform/errors';
import { refuseIfDependedOn } from '@/lib/routing/dependents';
import { byId } from '@/lib/routing/config';
import { readRoutingConfig } from '@/lib/routing/load-config';
import {
  policyOrderSchema,
  policySchema,
  type PolicySettings,
  policyViewSchema,
} from '@/lib/routing/policy-schema';

// An incident that was waiting for a step that no longer exists gets the last one instead.
const UPDATE_RUNNING = `
  UPDATE incidents SET escalation = escalation || $3::jsonb || jsonb_build_object('step', CASE
    WHEN (escalation->>'step')::int < jsonb_array_length(escalation->'steps') THEN least((escalation->>'step')::int, $4::int - 1)
    ELSE least((escalation->>'step')::int, $4::int) END)
  WHERE workspace_id = $1::uuid AND status IN ('open', 'acknowledged') AND escalation->>'policyId' = $2`;

function settings({
  name,
  position,
  filter,
  steps,
  repeat,
  acknowledgementTimeoutSeconds,
}: EscalationPolicy): PolicySettings {
  return { name, position, filter, steps, repeat, acknowledgementTimeoutSeconds } as PolicySettings;
}

async function columns(
  values: z.output<typeof policySchema>,
  { context, transaction }: Change<EscalationPolicy>,
): Promise<object> {
  const config = await readRoutingConfig(sqlOf(transaction), context.actor.workspaceId, context.clock.now());
  const known = {
    channel: config.channels,
    recipient: config.people,
    team: config.teams,
    schedule: config.schedules,
  };
  const faults = values.steps.flatMap(({ targets }, step) =>
    targets.flatMap(({ type, id }, index) =>
      byId<{ id: string }>(known[type], id)
        ? []
        : {
            field: `steps.${step}.targets.${index}.id`,
            message: `There is no such ${type} in this workspace`,
          },
    ),
  );
  if (faults.length > 0) throw invalid(...faults);
  return { ...values, position: values.position ?? (config.policies.at(-1)?.position ?? -1) + 1 };
}

/** Running incidents follow an edit from their next step. Deleting leaves each its own copy to finish with. */
export const policies = defineResource({
  noun: 'escalation policy',
  topic: 'escalation-policies',
  table: (db) => db.escalationPolicy,
  schema: policySchema,
  viewSchema: policyViewSchema,
  settings,
  columns,
  async afterSave(row, { transaction, before }) {
    if (!before) return;
    const copy = copyOf({ id: row.id, ...settings(row) });
    await sqlOf(transaction).execute(UPDATE_RUNNING, [
      row.workspaceId,
      row.id,
      JSON.stringify(copy),
      copy.steps.length,
    ]);
  },
  beforeDelete: ({ id, name }, change) => refuseIfDependedOn(change, { type: 'escalation-policy', id, name }),
});

/** Puts these policies first, in this order. The others follow in theirs. */
export async function orderPolicies(context: Context, input: unknown): Promise<void> {
  const workspaceId = authorise(context, 'admin');
  const { ids } = parseInput(policyOrderSchema, input);
  await configure(context, 'escalation-policies', async ({ escalationPolicy }) => {
    const before = await escalationPolicy.findMany({
      where: { workspaceId },
      orderBy: [{ position: 'asc' }, { id: 'asc' }],
    });
    const named = ids.map((id, index) => {
      const row = byId(before, id);
      if (!row)
        throw invalid({
          field: `ids.${index}`,
          message: 'There is no such escalation policy in this workspace',
        });
      return row;
    });
    const after = [...new Set([...named, ...before])];
    for (const [position, { id }] of after.entries())
      await escalationPolicy.update({ where: { id }, data: { position } });
    const orderOf = (rows: EscalationPolicy[]): object => ({ order: rows.map(({ name }) => name) });
    return {
      result: undefined,
      audit: { action: 'escalation-policy.reordered', before: orderOf(before), after: orderOf(after) },
    };
  });
}
