'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Control, useFieldArray } from 'react-hook-form';
import { optionsOf, SEVERITY_LOOKS } from '@/components/common/badges';
import { FormField } from '@/components/common/form-field';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { type EventValues, EXAMPLE_TITLE } from './question';

const VERBATIM = { autoCapitalize: 'none', spellCheck: false };

export function EventFields({ control }: { control: Control<EventValues> }): ReactNode {
  const { fields: labels, append, remove } = useFieldArray({ control, name: 'labels' });
  return (
    <>
      <FormField control={control} name="title" label="Title" optional>
        {(field) => <Input {...field} placeholder={EXAMPLE_TITLE} />}
      </FormField>
      <div className="grid grid-cols-2 gap-2">
        <FormField control={control} name="kind" label="Kind">
          {(field) => (
            <NativeSelect {...field}>
              <option value="alert">Alert</option>
              <option value="notice">Notice</option>
            </NativeSelect>
          )}
        </FormField>
        <FormField control={control} name="severity" label="Severity">
          {(field) => (
            <NativeSelect {...field}>
              {optionsOf(SEVERITY_LOOKS).map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </NativeSelect>
          )}
        </FormField>
      </div>
      <FormField control={control} name="type" label="Type" optional>
        {(field) => <Input {...field} {...VERBATIM} placeholder="deploy.failed" />}
      </FormField>
      {labels.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`Label ${index + 1}`}
          className="grid grid-cols-[1fr_1fr_auto] items-end gap-2"
        >
          <FormField control={control} name={`labels.${index}.name`} label="Label">
            {(field) => <Input {...field} {...VERBATIM} placeholder="env" />}
          </FormField>
          <FormField control={control} name={`labels.${index}.value`} label="Value">
            {(field) => <Input {...field} {...VERBATIM} placeholder="production" />}
          </FormField>
          <Button
            variant="ghost"
            size="icon"
            aria-label={`Remove label ${index + 1}`}
            onClick={() => remove(index)}
          >
            <X />
          </Button>
        </div>
      ))}
      <Button variant="outline" size="sm" className="w-fit" onClick={() => append({ name: '', value: '' })}>
        <Plus />
        Add label
      </Button>
    </>
  );
}
