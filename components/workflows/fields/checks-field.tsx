'use client';

import type { ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { FieldMessage } from '@/components/common/form-field';
import { Checkbox } from '@/components/ui/checkbox';
import type { FieldProps } from './plain-fields';

interface ChecksFieldProps extends Pick<FieldProps, 'name' | 'label' | 'help'> {
  options: { value: string; label: string }[];
}

/** Holds the list of the values that are ticked. */
export function ChecksField({ name, label, help, options }: ChecksFieldProps): ReactNode {
  const { field, fieldState } = useController({ name });
  const chosen = (field.value ?? []) as string[];
  const tick = (value: string, on: boolean): void =>
    field.onChange(on ? [...chosen, value] : chosen.filter((other) => other !== value));
  return (
    <div role="group" aria-label={label} className="flex flex-col gap-1.5">
      <p className="text-[13px] font-medium">{label}</p>
      <div className="flex flex-wrap gap-x-5 gap-y-1 empty:hidden">
        {options.map((option) => (
          <label key={option.value} className="flex min-h-6 items-center gap-2 text-[13px] wrap-anywhere">
            <Checkbox
              checked={chosen.includes(option.value)}
              onCheckedChange={(on) => tick(option.value, on === true)}
            />
            {option.label}
          </label>
        ))}
      </div>
      <FieldMessage>{fieldState.error?.message}</FieldMessage>
      {help && <p className="text-xs text-muted-foreground">{help}</p>}
    </div>
  );
}
