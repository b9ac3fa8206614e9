import { type FilterValues, toFilter, toFilterValues } from '@/components/filters/filter-values';
import type { PolicySettings, Step } from '@/lib/routing/policy-schema';

/** The order is changed in the list, so a save leaves it alone. */
export type EditedPolicy = Omit<PolicySettings, 'position'>;

export interface PolicyValues extends Omit<EditedPolicy, 'filter'> {
  filter: FilterValues;
}

export const NEW_STEP: Step = { targets: [], waitSeconds: 300 };

export const NEW_POLICY: EditedPolicy = {
  name: '',
  filter: {},
  steps: [NEW_STEP],
  repeat: 0,
  acknowledgementTimeoutSeconds: null,
};

export function toPolicyValues({
  name,
  filter,
  steps,
  repeat,
  acknowledgementTimeoutSeconds,
}: EditedPolicy): PolicyValues {
  return { name, filter: toFilterValues(filter), steps, repeat, acknowledgementTimeoutSeconds };
}

export function toEditedPolicy(values: PolicyValues): EditedPolicy {
  return { ...values, filter: toFilter(values.filter) };
}
