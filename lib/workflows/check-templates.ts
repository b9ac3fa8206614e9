import { describeFault, pathsReadBy } from '@/lib/channels/kinds/liquid';
import type { FieldError } from '@/lib/platform/errors';
import { conditionTemplate, isWholeCondition } from './condition';
import { type Found, textsAt } from './config-paths';
import type { Step } from './step-schema';
import type { StepDefinition, StepSurroundings } from './steps/definition';

const USUAL_NAMES = ['event', 'incident', 'variables', 'steps', 'run', 'workflow', 'now'];
const STEP_PARTS = ['output', 'status', 'error', 'type'];

type Offer = Pick<StepDefinition, 'readsSecrets' | 'extraNames'> & StepSurroundings;

function pathFault([root = '', name, part]: string[], offer: Offer): string | undefined {
  const roots = [...USUAL_NAMES, ...(offer.readsSecrets ? ['secrets'] : []), ...(offer.extraNames ?? [])];
  if (root === 'secrets' && !offer.readsSecrets) return 'Secrets cannot be read here, as it would show them';
  if (!roots.includes(root)) return `There is no “${root}”. Start with one of ${roots.join(', ')}`;
  if (name === undefined) return undefined;
  if (root === 'variables' && !offer.variableNames.includes(name)) return `There is no variable “${name}”`;
  if (root === 'secrets' && !offer.secretNames.includes(name)) return `There is no secret “${name}”`;
  if (root !== 'steps') return undefined;
  if (!offer.earlierSteps.some(({ id }) => id === name))
    return `“${name}” is not a step that this one depends on`;
  if (part === undefined || STEP_PARTS.includes(part)) return undefined;
  return `A step has no “${part}”. Did you mean steps.${name}.output.${part}?`;
}

function faultsIn(field: string, template: string, offer: Offer): FieldError[] {
  try {
    const messages = new Set(pathsReadBy(template).flatMap((path) => pathFault(path, offer) ?? []));
    return [...messages].map((message) => ({ field, message }));
  } catch (error) {
    return [{ field, message: `Not a usable Liquid template: ${describeFault(error)}` }];
  }
}

function templatesIn(config: Step['config'], type: StepDefinition | undefined): Found<string>[] {
  const texts = (type?.templates ?? []).flatMap((pattern) => textsAt(config, pattern));
  return texts.filter(({ value }) => /\{[{%]/.test(value));
}

function conditionFaults(when: string, surroundings: StepSurroundings): FieldError[] {
  if (!when) return [];
  if (isWholeCondition(when)) return faultsIn('when', conditionTemplate(when), surroundings);
  const message =
    'Not a Liquid condition. Compare with ==, !=, <, > or contains, and join with “and” or “or”';
  return [{ field: 'when', message }];
}

/** How much there is to parse in a step. */
export function liquidLength({ when, config }: Step, type: StepDefinition | undefined): number {
  return templatesIn(config, type).reduce((sum, { value }) => sum + value.length, when.length);
}

/** Bad syntax, and names that will not be there when the step runs. Fields are relative to the step. */
export function templateFaults(
  step: Step,
  type: StepDefinition,
  surroundings: StepSurroundings,
): FieldError[] {
  return [
    ...conditionFaults(step.when, surroundings),
    ...templatesIn(step.config, type).flatMap(({ path, value }) =>
      faultsIn(`config.${path}`, value, { ...type, ...surroundings }),
    ),
  ];
}
