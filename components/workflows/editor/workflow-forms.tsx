'use client';

import type { ReactNode } from 'react';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { Textarea } from '@/components/ui/textarea';
import { SwitchField, TextField } from '../fields/plain-fields';
import { SecretsPart, VariablesPart } from './inputs-part';
import { StepsPart } from './steps-part';
import { TriggersPart } from './triggers-part';

export function WorkflowForms(): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[24rem_minmax(0,1fr)]">
      <div className="flex min-w-0 flex-col gap-4">
        <FormPart title="Workflow">
          <TextField name="name" label="Name" placeholder="Restart the service" />
          <FormField name="description" label="Description" optional>
            {(field) => <Textarea {...field} rows={2} />}
          </FormField>
          <SwitchField name="enabled" label="Switched on" />
        </FormPart>
        <TriggersPart />
        <VariablesPart />
        <SecretsPart />
      </div>
      <StepsPart />
    </div>
  );
}
