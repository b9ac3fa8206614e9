import { NotebookPen } from 'lucide-react';
import { TemplateField } from '../fields/template-field';
import type { StepForm } from './step-form';

export const recordForm: StepForm = {
  icon: NotebookPen,
  initial: {},
  Fields: ({ name }) => (
    <TemplateField
      name={`${name}.text`}
      label="Note"
      multiline
      help="It goes on the incident’s timeline. Nobody is notified."
    />
  ),
};
