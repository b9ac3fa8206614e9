'use client';

import type { ReactNode } from 'react';
import { useController, useWatch } from 'react-hook-form';
import { Field, FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { Input } from '@/components/ui/input';
import { SwitchField, TextField } from '../fields/plain-fields';
import { Rows } from '../fields/rows';
import { BLANK_VARIABLE } from './draft';
import type { SecretValues } from './values';

const BLANK_SECRET: SecretValues = { name: '', value: '', stored: false };

export function VariablesPart(): ReactNode {
  return (
    <FormPart title="Variables" description="Values that whoever starts a run can give it.">
      <Rows name="variables" noun="variable" blank={BLANK_VARIABLE}>
        {(row) => (
          <>
            <div className="grid grid-cols-2 gap-3">
              <TextField name={`${row}.name`} label="Variable name" placeholder="version" />
              <TextField name={`${row}.default`} label="Default" />
            </div>
            <TextField name={`${row}.description`} label="What to enter" optional />
            <SwitchField name={`${row}.required`} label="Must have a value" />
            <SwitchField name={`${row}.external`} label="Responders and interface tables may set it" />
          </>
        )}
      </Rows>
    </FormPart>
  );
}

function SecretFields({ row }: { row: string }): ReactNode {
  const stored = Boolean(useWatch({ name: `${row}.stored` }));
  const { field, fieldState } = useController({
    name: `${row}.name`,
    rules: {
      // Secrets are sent by name, so the server would see only one of the two.
      validate: (name: string, { secrets }) =>
        (secrets as SecretValues[]).filter((other) => other.name.trim() === name.trim()).length < 2 ||
        'Another secret has this name',
    },
  });
  return (
    <div className="grid grid-cols-2 gap-3">
      <Field label="Secret name" error={fieldState.error?.message}>
        {(control) => (
          <Input
            {...field}
            {...control}
            readOnly={stored}
            placeholder="token"
            autoComplete="off"
            autoCapitalize="none"
          />
        )}
      </Field>
      <FormField name={`${row}.value`} label="Value">
        {(value) => (
          <Input
            {...value}
            type="password"
            autoComplete="new-password"
            placeholder={stored ? 'Unchanged' : ''}
          />
        )}
      </FormField>
    </div>
  );
}

export function SecretsPart(): ReactNode {
  return (
    <FormPart
      title="Secrets"
      description="For steps that call other services. Stored encrypted, and never shown again."
    >
      <Rows name="secrets" noun="secret" blank={BLANK_SECRET}>
        {(row) => <SecretFields row={row} />}
      </Rows>
    </FormPart>
  );
}
