import { Shuffle } from 'lucide-react';
import { PairsField } from '../fields/pairs-field';
import { ChoiceField } from '../fields/plain-fields';
import type { StepForm } from './step-form';

export const transformForm: StepForm = {
  icon: Shuffle,
  initial: { values: { result: '' } },
  Fields: ({ name }) => (
    <>
      <PairsField
        name={`${name}.values`}
        label="Values"
        noun="value"
        placeholders={['service', '{{ event.labels.service | upcase }}']}
        help="Later steps read each by its name."
      />
      <ChoiceField
        name={`${name}.format`}
        label="Each result is"
        options={{ text: 'Text', json: 'Read as JSON' }}
      />
    </>
  ),
  outputs: ({ values }) =>
    Object.fromEntries(Object.keys(values ?? {}).map((key) => [key, 'A value that it worked out'])),
};
