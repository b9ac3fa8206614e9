'use client';

import type { ReactNode } from 'react';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import { Rows } from './rows';

export const AS_TYPED = { autoComplete: 'off', autoCapitalize: 'none', spellCheck: false } as const;

/** Edits the surrounding form's `labels`, which `labelRowsSchema` checks. */
export function LabelRows(): ReactNode {
  return (
    <Rows name="labels" noun="label" blank={{ name: '', value: '' }}>
      {(row) => (
        <>
          <FormField name={`${row}.name`} label="Label">
            {(field) => <Input {...field} {...AS_TYPED} placeholder="environment" />}
          </FormField>
          <FormField name={`${row}.value`} label="Value">
            {(field) => <Input {...field} {...AS_TYPED} placeholder="production" />}
          </FormField>
        </>
      )}
    </Rows>
  );
}
