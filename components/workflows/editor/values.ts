import { browserTimeZone } from '@/components/common/time-zone-select';
import { type FilterValues, toFilter, toFilterValues } from '@/components/filters/filter-values';
import { isSecretMask, SECRET_MASK, type Step, type Timetable } from '@/lib/workflows/schema';
import { stepFormOf } from '../steps/registry';
import { BLANK_DRAFT, BLANK_STEP, type Draft } from './draft';

export interface SecretValues {
  name: string;
  /** Empty for one that is stored and stays as it is. */
  value: string;
  stored: boolean;
}

export interface StepValues extends Step {
  /** Raised when `config` is changed from outside its fields, which then start afresh. */
  revision: number;
}

/** A workflow as it is typed. A trigger that is switched off keeps what was typed for it. */
export interface WorkflowValues extends Omit<Draft, 'filter' | 'timetable' | 'secrets' | 'steps'> {
  onEvents: boolean;
  filter: FilterValues;
  onTimetable: boolean;
  timetable: Timetable;
  secrets: SecretValues[];
  /** By a key that never changes. In a list, a field that one step lacks is filled from the step that stood there before. */
  steps: Record<string, StepValues>;
  order: string[];
}

export function toStepValues(step: Step): StepValues {
  const config = stepFormOf(step.type).toValues?.(step.config) ?? step.config;
  return { ...step, config: structuredClone(config), revision: 0 };
}

export function toStep({ revision: _, ...step }: StepValues): Step {
  const config = stepFormOf(step.type).toConfig?.(step.config) ?? step.config;
  return {
    ...step,
    config: Object.fromEntries(Object.entries(config).filter(([, value]) => (value ?? '') !== '')),
    timeoutSeconds: step.timeoutSeconds || null,
    retries: step.retries ?? BLANK_STEP.retries,
  };
}

export function toValues({ filter, timetable, secrets, steps, ...plain }: Draft): WorkflowValues {
  const keyed = steps.map((step, index) => [`step${index}`, toStepValues(step)] as const);
  return {
    ...plain,
    onEvents: filter !== null,
    filter: toFilterValues(filter ?? {}),
    onTimetable: timetable !== null,
    timetable: timetable ?? { cron: '0 9 * * *', timeZone: browserTimeZone() },
    secrets: Object.entries(secrets).map(([name, value]) =>
      isSecretMask(value) ? { name, value: '', stored: true } : { name, value, stored: false },
    ),
    steps: Object.fromEntries(keyed),
    order: keyed.map(([key]) => key),
  };
}

export function stepsInOrder({ order, steps }: WorkflowValues): (StepValues & { key: string })[] {
  return order.flatMap((key) => (steps[key] ? [{ ...steps[key], key }] : []));
}

export function toDraft({ onEvents, onTimetable, order, ...values }: WorkflowValues): Draft {
  const secrets = values.secrets
    .filter(({ name, value }) => name || value)
    .map(({ name, value, stored }) => [name.trim(), stored && !value ? SECRET_MASK : value] as const);
  const draft: Draft = {
    ...values,
    filter: onEvents ? toFilter(values.filter) : null,
    maxRunsPerHour: values.maxRunsPerHour ?? BLANK_DRAFT.maxRunsPerHour,
    timetable: onTimetable ? values.timetable : null,
    secrets: Object.fromEntries(secrets),
    steps: order.flatMap((key) => (values.steps[key] ? [toStep(values.steps[key])] : [])),
  };
  // The form goes on changing its values in place.
  return JSON.parse(JSON.stringify(draft)) as Draft;
}
