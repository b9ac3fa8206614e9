'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFieldArray } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { LABEL_OPERATORS, type LabelMatcher } from '@/lib/routing/filter-schema';

const OPERATOR_WORDS: Record<LabelMatcher['op'], string> = {
  '=': 'is',
  '!=': 'is not',
  '=~': 'matches regex',
  '!~': 'does not match',
};

export function LabelMatchers({ name }: { name: string }): ReactNode {
  const { fields: rows, append, remove } = useFieldArray({ name });
  return (
    <>
      {rows.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`Label condition ${index + 1}`}
          className="flex items-start gap-1 max-sm:border-t max-sm:pt-3"
        >
          <div className="grid flex-1 grid-cols-2 gap-2 sm:grid-cols-[1fr_9.5rem_1fr]">
            <FormField name={`${name}.${index}.name`} label="Label">
              {(field) => <Input {...field} placeholder="env" autoCapitalize="none" spellCheck={false} />}
            </FormField>
            <FormField name={`${name}.${index}.op`} label="Comparison">
              {(field) => (
                <NativeSelect {...field}>
                  {LABEL_OPERATORS.map((operator) => (
                    <option key={operator} value={operator}>
                      {OPERATOR_WORDS[operator]}
                    </option>
                  ))}
                </NativeSelect>
              )}
            </FormField>
            <FormField name={`${name}.${index}.value`} label="Value" className="max-sm:col-span-2">
              {(field) => (
                <Input {...field} placeholder="production" autoCapitalize="none" spellCheck={false} />
              )}
            </FormField>
          </div>
          <Button
            variant="ghost"
            size="icon"
            className="mt-6 disabled:hidden"
            aria-label={`Remove label condition ${index + 1}`}
            onClick={() => remove(index)}
          >
            <X />
          </Button>
        </div>
      ))}
      <Button
        variant="outline"
        size="sm"
        className="w-fit disabled:hidden"
        onClick={() => append({ name: '', op: '=', value: '' })}
      >
        <Plus />
        Add label condition
      </Button>
    </>
  );
}
