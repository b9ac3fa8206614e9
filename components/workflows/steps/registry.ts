import { Puzzle } from 'lucide-react';
import { analyzeForm } from './analyze';
import { contextForm } from './context';
import { httpForm } from './http';
import { manualForm } from './manual';
import { notifyForm } from './notify';
import { recordForm } from './record';
import { reportForm } from './report';
import { sqlForm } from './sql';
import { sqlHttpForm } from './sql-http';
import type { StepForm } from './step-form';
import { transformForm } from './transform';
import { verifyForm } from './verify';

/** A file and a line for each type of step. Its label and summary are those of its definition in `lib`. */
export const STEP_FORMS: Record<string, StepForm> = {
  context: contextForm,
  analyze: analyzeForm,
  transform: transformForm,
  notify: notifyForm,
  http: httpForm,
  verify: verifyForm,
  record: recordForm,
  manual: manualForm,
  sql: sqlForm,
  'sql-http': sqlHttpForm,
  report: reportForm,
};

/** A type without a form keeps its `config`, which the YAML view can edit. */
export function stepFormOf(type: string): StepForm {
  const form = Object.hasOwn(STEP_FORMS, type) ? STEP_FORMS[type] : undefined;
  return form ?? { icon: Puzzle, initial: {}, Fields: () => null };
}
