'use client';

import { type ComponentProps, type ReactNode, useState } from 'react';
import { FormField } from '@/components/common/form-field';
import { splitList } from '@/components/filters/filter-values';
import { Input } from '@/components/ui/input';
import type { FieldProps } from './plain-fields';

interface ListInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: unknown;
  onChange(items: (string | number)[]): void;
  numbers?: boolean;
}

function ListInput({ value, onChange, numbers, ...props }: ListInputProps): ReactNode {
  const [typed, setTyped] = useState(() => [value ?? []].flat().join(', '));
  const change = (text: string): void => {
    setTyped(text);
    // What is no number stays text, for the server to refuse by name.
    const items = splitList(numbers ? text.replace(/\s+/g, ',') : text);
    onChange(items.map((item) => (numbers && /^\d+$/.test(item) ? Number(item) : item)));
  };
  return (
    <Input
      {...props}
      autoCapitalize="none"
      spellCheck={false}
      value={typed}
      onChange={({ target }) => change(target.value)}
    />
  );
}

/** Holds a list that is typed on one line, with commas. */
export function ListField({
  placeholder,
  numbers,
  ...props
}: FieldProps & Pick<ListInputProps, 'placeholder' | 'numbers'>): ReactNode {
  return (
    <FormField {...props}>
      {(field) => <ListInput {...field} placeholder={placeholder} numbers={numbers} />}
    </FormField>
  );
}
