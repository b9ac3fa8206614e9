import { Hand } from 'lucide-react';
import { Fact, Facts } from '@/components/common/facts';
import { isRecord } from '@/lib/platform/json';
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
  Output: ({ output }) =>
    isRecord(output) && (
      <Facts>
        <Fact label="Completed by">{String(output.completedBy ?? '')}</Fact>
        <Fact label="Note">{String(output.note ?? '')}</Fact>
      </Facts>
    ),
};
