'use client';

import type { ReactNode } from 'react';
import { DurationInput } from '@/components/common/duration-input';
import { FormField } from '@/components/common/form-field';
import type { KindFieldsProps } from '../kind-form';

export function GraceField({ fields }: KindFieldsProps): ReactNode {
  const help = fields.find(({ name }) => name === 'graceSeconds')?.help;
  return (
    <FormField name="config.graceSeconds" label="Grace" help={help}>
      {({ value, onChange, ...field }) => (
        <DurationInput {...field} value={Number(value)} onChange={(seconds) => onChange(String(seconds))} />
      )}
    </FormField>
  );
}
