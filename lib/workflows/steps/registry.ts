import { analyzeStep } from './analyze/definition';
import { contextStep } from './context/definition';
import type { StepDefinition } from './definition';
import { httpStep } from './http/definition';
import { manualStep } from './manual/definition';
import { notifyStep } from './notify/definition';
import { recordStep } from './record/definition';
import { reportStep } from './report/definition';
import { sqlHttpStep } from './sql-http/definition';
import { sqlStep } from './sql/definition';
import { transformStep } from './transform/definition';
import { verifyStep } from './verify/definition';

/** In the editor's order. Each has its code in `run.ts` beside it, and a line in `runners.ts`. */
export const STEP_TYPES: StepDefinition[] = [
  contextStep,
  analyzeStep,
  transformStep,
  notifyStep,
  httpStep,
  verifyStep,
  recordStep,
  manualStep,
  sqlStep,
  sqlHttpStep,
  reportStep,
];

export function stepType(type: string): StepDefinition | undefined {
  return STEP_TYPES.find((definition) => definition.type === type);
}
