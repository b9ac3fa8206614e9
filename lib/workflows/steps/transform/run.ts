import { type Json, parseJsonOrUndefined } from '@/lib/platform/json';
import { shorten } from '@/lib/platform/text';
import { renderInTurn } from '../in-turn';
import { type StepContext, StepError, type StepResult, type StepRunner } from '../step';
import type { TransformConfig } from './definition';

function parsed(name: string, text: string): Json {
  const value = text ? parseJsonOrUndefined(text) : null;
  if (value !== undefined) return value as Json;
  const message = `The value “${name}” is not JSON: ${shorten(text, 200)}. Pass text through the “json” filter.`;
  throw new StepError(message, { permanent: true });
}

async function run({ values, format }: TransformConfig, step: StepContext): Promise<StepResult> {
  const output: Record<string, Json> = {};
  for (const [name, template] of Object.entries(values)) {
    const text = await renderInTurn(step, template);
    output[name] = format === 'json' ? parsed(name, text) : text;
  }
  return { output };
}

export const runner: StepRunner<TransformConfig> = { run, dryRun: run };
