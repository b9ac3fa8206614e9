import { STEP_TYPES } from '@/lib/workflows/steps/registry';
import { joinPath } from './paths';
import type { Reference, Variants } from './section';

export const STEP_VARIANTS: Variants = {
  within: 'steps.*',
  by: 'type',
  field: 'config',
  schemas: STEP_TYPES.map(({ type, configSchema }) => [type, configSchema]),
};

const references = STEP_TYPES.flatMap((type) => type.references ?? []).map((reference) => ({
  ...reference,
  within: joinPath('steps.*.config', reference.within ?? ''),
}));

/** Types that have the same field share one reference. */
export const STEP_REFERENCES: Reference[] = [
  ...new Map(references.map((each) => [`${each.within}.${each.field}`, each])).values(),
];
