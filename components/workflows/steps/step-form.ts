import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

export type StepConfig = Record<string, unknown>;

export interface StepFieldsProps {
  /** Where the step's `config` lies in the surrounding `FormProvider`, so a field is `${name}.title`. */
  name: string;
}

/**
 * How one type of step is edited and shown. Name each field as in `config`, and the server's errors
 * find it. Keys that have no field are kept, and those left as `''` or null are dropped on saving.
 */
export interface StepForm {
  icon: LucideIcon;
  /** The `config` of a new step. */
  initial: StepConfig;
  /** Any key may be missing, as in a step written in YAML. The fields in `../fields` allow for that. */
  Fields: ComponentType<StepFieldsProps>;
  /** Paths in the step's output, offered to the templates of later steps, with what each holds. */
  outputs?(config: StepConfig): Record<string, string>;
  /** Draws the output on a run's page, above its JSON. */
  Output?: ComponentType<{ input: unknown; output: unknown }>;
  /** For a form whose values are shaped otherwise than `config`. */
  toValues?(config: StepConfig): StepConfig;
  toConfig?(values: StepConfig): StepConfig;
}
