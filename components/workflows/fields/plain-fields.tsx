'use client';

import type { ReactNode } from 'react';
import { DurationInput } from '@/components/common/duration-input';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Switch } from '@/components/ui/switch';

// Each works inside a `FormProvider`, on a value that may be missing.

export interface FieldProps {
  name: string;
  label: string;
  help?: ReactNode;
  optional?: boolean;
  className?: string;
}

export function TextField({ placeholder, ...props }: FieldProps & { placeholder?: string }): ReactNode {
  return (
    <FormField {...props}>
      {(field) => <Input {...field} value={field.value ?? ''} placeholder={placeholder} autoComplete="off" />}
    </FormField>
  );
}

/** Null while empty. */
export function NumberField({ placeholder, ...props }: FieldProps & { placeholder?: string }): ReactNode {
  return (
    <FormField {...props}>
      {(field) => (
        <Input
          {...field}
          type="number"
          step="any"
          className="max-w-32"
          placeholder={placeholder}
          value={field.value ?? ''}
          onChange={({ target }) => field.onChange(target.value === '' ? null : Number(target.value))}
        />
      )}
    </FormField>
  );
}

/** In seconds. `fallback` is what the server assumes when it is missing. */
export function DurationField({ fallback, ...props }: FieldProps & { fallback: number }): ReactNode {
  return (
    <FormField {...props}>
      {(field) => <DurationInput {...field} value={field.value ?? fallback} />}
    </FormField>
  );
}

export function SwitchField({ fallback = false, ...props }: FieldProps & { fallback?: boolean }): ReactNode {
  return (
    <FormField {...props} inline>
      {({ value, onChange, ...field }) => (
        <Switch {...field} checked={value ?? fallback} onCheckedChange={onChange} />
      )}
    </FormField>
  );
}

/** `options` gives the words for each value. The first is shown when the value is missing. */
export function ChoiceField({
  options,
  ...props
}: FieldProps & { options: Record<string, string> }): ReactNode {
  return (
    <FormField {...props}>
      {(field) => {
        const value = String(field.value ?? Object.keys(options)[0] ?? '');
        return (
          <NativeSelect {...field} value={value} className="sm:max-w-72">
            {Object.entries(options).map(([option, words]) => (
              <option key={option} value={option}>
                {words}
              </option>
            ))}
            {!Object.hasOwn(options, value) && <option>{value}</option>}
          </NativeSelect>
        );
      }}
    </FormField>
  );
}
