import { Puzzle } from 'lucide-react';
import type { StepForm } from './step-form';

/** A file and a line for each type of step, in the order of the menu that adds one. */
export const STEP_FORMS: Record<string, StepForm> = {};

/** A type without a form keeps its `config`, which the YAML view can edit. */
export function stepFormOf(type: string): StepForm {
  const form = Object.hasOwn(STEP_FORMS, type) ? STEP_FORMS[type] : undefined;
  return form ?? { label: type, description: '', icon: Puzzle, initial: {}, Fields: () => null };
}
