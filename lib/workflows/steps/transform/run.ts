import { type Json, parseJsonOrUndefined } from '@/lib/platform/json';
import { shorten } from '@/lib/platform/text';
import { type StepContext, StepError, type StepResult, type StepRunner } from '../step';
import type { TransformConfig } from './definition';

function parsed(name: string, text: string): Json {
  const value = text ? parseJsonOrUndefined(text) : null;
  if (value !== undefined) return value as Json;
  const message = `The value “${name}” is not JSON: ${shorten(text, 200)}. Pass text through the “json” filter.`;
  throw new StepError(message, { permanent: true });
}

function run({ values, format }: TransformConfig, step: StepContext): Promise<StepResult> {
  const entries = Object.entries(values).map(([name, template]) => {
    const text = step.render(template);
    return [name, format === 'json' ? parsed(name, text) : text] as const;
  });
  return Promise.resolve({ output: Object.fromEntries(entries) });
}

export const runner: StepRunner<TransformConfig> = { run, dryRun: run };
