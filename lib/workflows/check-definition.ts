import type { FieldError } from '@/lib/platform/errors';
import { byteLength } from '@/lib/platform/text';
import { liquidLength, templateFaults } from './check-templates';
import { cycleThrough, stepsBefore } from './graph';
import type { Step, WorkflowSettings } from './schema';
import { stepType } from './steps/registry';

/** Each run holds a copy of the workflow. */
const MOST_BYTES = 1024 * 1024;
/** Checking templates is slow, and happens under the workspace's lock, which intake needs. */
const MOST_LIQUID = 50_000;

function within(prefix: string, faults: FieldError[]): FieldError[] {
  return faults.map(({ field, message }) => ({ field: field ? `${prefix}.${field}` : prefix, message }));
}

function repeats(list: string, key: string, names: string[], noun: string): FieldError[] {
  return names.flatMap((name, index) =>
    names.indexOf(name) < index
      ? { field: `${list}.${index}.${key}`, message: `Another ${noun} is already called “${name}”` }
      : [],
  );
}

function graphFaults(steps: Step[]): FieldError[] {
  const ids = steps.map(({ id }) => id);
  const faults = repeats('steps', 'id', ids, 'step');
  const inCycles = new Set<string>();
  for (const [index, step] of steps.entries()) {
    const field = `steps.${index}.dependsOn`;
    for (const id of step.dependsOn)
      if (!ids.includes(id)) faults.push({ field, message: `There is no step “${id}”` });
    const cycle = inCycles.has(step.id) ? undefined : cycleThrough(steps, step);
    if (cycle)
      faults.push({ field, message: `These steps wait for each other in a cycle: ${cycle.join(' → ')}` });
    cycle?.forEach((id) => inCycles.add(id));
  }
  return faults;
}

function variableFaults({ variables, filter, timetable }: WorkflowSettings): FieldError[] {
  const names = variables.map(({ name }) => name);
  const message = 'Required, since no event or timetable can give it a value';
  return [
    ...repeats('variables', 'name', names, 'variable'),
    ...variables.flatMap((variable, index) =>
      (filter ?? timetable) && variable.required && !variable.default.trim()
        ? { field: `variables.${index}.default`, message }
        : [],
    ),
  ];
}

function stepFaults(step: Step, { steps, variables, secrets }: WorkflowSettings): FieldError[] {
  const type = stepType(step.type);
  if (!type) return [];
  const surroundings = {
    variableNames: variables.map(({ name }) => name),
    secretNames: Object.keys(secrets),
    earlierSteps: stepsBefore(steps, step),
  };
  return [
    ...templateFaults(step, type, surroundings),
    ...within('config', type.check?.(step.config, surroundings) ?? []),
  ];
}

function sizeFault({ steps, variables, secrets }: WorkflowSettings): string | undefined {
  if (byteLength(JSON.stringify([steps, variables, secrets])) > MOST_BYTES)
    return 'With the variables and secrets, they may be at most 1 MiB';
  const length = steps.reduce((sum, step) => sum + liquidLength(step, stepType(step.type)), 0);
  if (length <= MOST_LIQUID) return undefined;
  return `Their templates and conditions may have ${MOST_LIQUID.toLocaleString('en')} characters in all`;
}

/** All that is wrong between the parts of a workflow, each of which has passed the schema. */
export function definitionFaults(workflow: WorkflowSettings): FieldError[] {
  const message = sizeFault(workflow);
  if (message) return [{ field: 'steps', message }];
  return [
    ...graphFaults(workflow.steps),
    ...variableFaults(workflow),
    ...workflow.steps.flatMap((step, index) => within(`steps.${index}`, stepFaults(step, workflow))),
  ];
}
