import { Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { HTTP_METHODS } from '@/lib/workflows/steps/http/definition';
import { ListField } from '../fields/list-field';
import { PairsField } from '../fields/pairs-field';
import { ChoiceField } from '../fields/plain-fields';
import { TemplateField } from '../fields/template-field';
import type { StepFieldsProps, StepForm } from './step-form';

const METHODS = Object.fromEntries(HTTP_METHODS.map((method) => [method, method]));

export function HeadersField({ name }: StepFieldsProps): ReactNode {
  return (
    <PairsField
      name={`${name}.headers`}
      label="Headers"
      noun="header"
      placeholders={['Authorization', 'Bearer {{ secrets.token }}']}
      help="Keep a credential under Secrets, and insert it here."
    />
  );
}

export function StatusesField({ name }: StepFieldsProps): ReactNode {
  return (
    <ListField
      name={`${name}.statuses`}
      label="Statuses that count as success"
      optional
      numbers
      placeholder="Any 2xx"
    />
  );
}

function Fields({ name }: StepFieldsProps): ReactNode {
  const [method = 'GET', body] = useWatch({ name: [`${name}.method`, `${name}.body`] });
  return (
    <>
      <div className="grid gap-x-2 gap-y-4 sm:grid-cols-[7rem_minmax(0,1fr)]">
        <ChoiceField name={`${name}.method`} label="Method" options={METHODS} />
        <TemplateField name={`${name}.url`} label="URL" placeholder="https://deploy.example.com/rollback" />
      </div>
      <HeadersField name={name} />
      {(method !== 'GET' || body) && (
        <TemplateField
          name={`${name}.body`}
          label="Body"
          optional
          multiline
          help="Sent as JSON if it is JSON. There, {{ event.title | json }} gives a quoted value."
        />
      )}
      <StatusesField name={name} />
    </>
  );
}

export const httpForm: StepForm = {
  icon: Globe,
  initial: { method: 'POST' },
  Fields,
  outputs: () => ({ status: 'The reply’s status', body: 'The reply' }),
};
