'use client';

import type { ReactNode } from 'react';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import type { Variable } from '@/lib/workflows/schema';

export interface StartValues {
  subject: string;
  /** Only those that were typed. The rest keep their defaults. */
  variables: Record<string, string | undefined>;
}

export function typedVariables(variables: Variable[], values: StartValues): Record<string, string> {
  return Object.fromEntries(
    variables.flatMap(({ name }) => {
      const typed = values.variables[name];
      return typeof typed === 'string' ? [[name, typed]] : [];
    }),
  );
}

export function VariableFields({ variables }: { variables: Variable[] }): ReactNode {
  return variables.map(({ name, description, required, default: usual }) => (
    <FormField key={name} name={`variables.${name}`} label={name} help={description} optional={!required}>
      {(field) => (
        <Input
          {...field}
          value={typeof field.value === 'string' ? field.value : usual}
          autoComplete="off"
          autoCapitalize="none"
        />
      )}
    </FormField>
  ));
}
