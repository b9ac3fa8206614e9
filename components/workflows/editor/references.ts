import { stepsBefore } from '@/lib/workflows/graph';
import { stepType } from '@/lib/workflows/steps/registry';
import type { Reference } from '../fields/template-field';
import { titleOf } from '../looks';
import { stepFormOf } from '../steps/registry';
import { BLANK_STEP } from './draft';
import { toDraft, type WorkflowValues } from './values';

const ALWAYS: Record<string, string> = {
  'event.title': 'The event’s title',
  'event.body': 'Its body',
  'event.severity': 'info, warning or critical',
  'event.type': 'Its type, such as alert',
  'event.labels.service': 'One of its labels, by name',
  'event.url': 'Its link',
  'incident.number': 'The incident’s number',
  'incident.title': 'Its title',
  'incident.status': 'open, acknowledged, resolved or closed',
  'incident.url': 'Its page',
  'run.number': 'This run’s number',
  'run.url': 'Its page',
  'run.startedBy': 'Who started it',
  'workflow.name': 'This workflow’s name',
  now: 'The present time',
};

/** What the templates of one step can refer to, the nearest first. */
export function referencesOf(values: WorkflowValues, key: string): Reference[] {
  const { steps, variables, secrets } = toDraft(values);
  const own = values.steps[key] ?? BLANK_STEP;
  const ofSteps = stepsBefore(steps, own).flatMap((step) => [
    ...Object.entries(stepFormOf(step.type).outputs?.(step.config) ?? {}).map(([path, meaning]) => ({
      path: `steps.${step.id}.output.${path}`,
      meaning: `${titleOf(step)}: ${meaning}`,
    })),
    { path: `steps.${step.id}.status`, meaning: `${titleOf(step)}: succeeded, skipped or failed` },
  ]);
  return [
    ...ofSteps,
    ...variables.map(({ name, description }) => ({
      path: `variables.${name}`,
      meaning: description || 'A variable',
    })),
    ...Object.keys(stepType(own.type)?.readsSecrets ? secrets : {}).map((name) => ({
      path: `secrets.${name}`,
      meaning: 'A secret',
    })),
    ...Object.entries(ALWAYS).map(([path, meaning]) => ({ path, meaning })),
  ];
}
