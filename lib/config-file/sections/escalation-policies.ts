import { orderPolicies, policies } from '@/lib/escalation/policies';
import { policySchema, TARGET_TYPES } from '@/lib/routing/policy-schema';
import type { Values } from '../paths';
import { fieldsIn, readAll, resourceSection } from '../section';

/** The order of the list takes the place of `position`. */
const schema = policySchema.omit({ position: true });

function sectionOfTarget({ type }: Values): string | undefined {
  const known = TARGET_TYPES.find((each) => each === String(type).trim().toLowerCase());
  return known && `${known}s`;
}

export const policySection = resourceSection(policies, {
  key: 'escalationPolicies',
  schema,
  references: [{ within: 'steps.*.targets.*', field: 'id', as: 'name', section: sectionOfTarget }],
  order: (context, ids) => orderPolicies(context, { ids }),
  read: async (context) =>
    (await readAll(context, policies))
      .sort((a, b) => a.position - b.position)
      .map((row) => ({ id: row.id, values: fieldsIn(schema, row), row })),
});
