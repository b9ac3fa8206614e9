import { Hand } from 'lucide-react';
import { SwitchField } from '../fields/plain-fields';
import { TemplateField } from '../fields/template-field';
import type { StepForm } from './step-form';

export const manualForm: StepForm = {
  icon: Hand,
  initial: {},
  Fields: ({ name }) => (
    <>
      <TemplateField
        name={`${name}.instructions`}
        label="Instructions"
        optional
        multiline
        placeholder="Restart {{ event.labels.service }} and watch its error rate."
      />
      <SwitchField name={`${name}.requireNote`} label="Needs a note to be completed" />
    </>
  ),
  outputs: () => ({ completedBy: 'Who completed it', completedAt: 'When', note: 'Their note' }),
};
