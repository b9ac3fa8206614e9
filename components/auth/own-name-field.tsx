import type { ComponentProps, ReactNode } from 'react';
import type { Control, FieldPath, FieldValues } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';

interface OwnNameFieldProps<Values extends FieldValues, Output> extends Pick<
  ComponentProps<typeof Input>,
  'autoFocus' | 'className'
> {
  control: Control<Values, unknown, Output>;
  name: FieldPath<Values>;
}

export function OwnNameField<Values extends FieldValues, Output>({
  control,
  name,
  ...input
}: OwnNameFieldProps<Values, Output>): ReactNode {
  return (
    <FormField
      control={control}
      name={name}
      label="Name"
      help="Others see it when you acknowledge an incident."
    >
      {(field) => <Input {...field} {...input} autoComplete="name" />}
    </FormField>
  );
}
