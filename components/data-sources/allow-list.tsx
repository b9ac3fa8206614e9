'use client';

import type { ReactNode } from 'react';
import { FormField } from '@/components/common/form-field';
import { byName } from '@/components/common/use-all-pages';
import { Checkbox } from '@/components/ui/checkbox';
import { NativeSelect } from '@/components/ui/native-select';

interface ChoicesProps {
  options: { id: string; name: string }[];
  value: string[];
  onChange(value: string[]): void;
}

export function Choices({ options, value, onChange }: ChoicesProps): ReactNode {
  return options.map(({ id, name }) => (
    <label key={id} className="flex min-h-6 w-fit items-center gap-2 text-[13px] wrap-anywhere">
      <Checkbox
        checked={value.includes(id)}
        onCheckedChange={(on) => onChange(on ? [...value, id] : value.filter((other) => other !== id))}
      />
      {name}
    </label>
  ));
}

/** Edits a list of ids, where null allows every one. */
export function AllowList({
  name,
  label,
  options,
}: {
  name: string;
  label: string;
  options?: ChoicesProps['options'];
}): ReactNode {
  return (
    <FormField name={name} label={label}>
      {({ value, onChange, ...field }) => (
        <>
          <NativeSelect
            {...field}
            value={value ? 'some' : 'all'}
            onChange={({ target }) => onChange(target.value === 'all' ? null : [])}
          >
            <option value="all">Any, also those added later</option>
            <option value="some">Only the chosen ones</option>
          </NativeSelect>
          {value && options && (
            <div role="group" aria-label={`Chosen ${label}`} className="flex flex-col gap-1">
              <Choices options={byName(options)} value={value as string[]} onChange={onChange} />
              {options.length === 0 && (
                <p className="text-xs text-muted-foreground">The workspace has none yet.</p>
              )}
            </div>
          )}
        </>
      )}
    </FormField>
  );
}
