'use client';

import type { ReactNode } from 'react';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { SEVERITIES } from '@/lib/events/severity';
import { MINIMUM_SEVERITY_WORDS } from './describe-filter';
import { LabelMatchers } from './label-matchers';

/** Edits the `FilterValues` at `name` in the surrounding `FormProvider`. */
export function FilterEditor({ name }: { name: string }): ReactNode {
  return (
    <div className="flex flex-col gap-4">
      <FormField name={`${name}.minSeverity`} label="Minimum severity">
        {(field) => (
          <NativeSelect {...field} className="sm:max-w-56">
            <option value="">Any severity</option>
            {SEVERITIES.map((severity) => (
              <option key={severity} value={severity}>
                {MINIMUM_SEVERITY_WORDS[severity]}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormField
        name={`${name}.types`}
        label="Event types"
        optional
        help="Separate them with commas; * stands for any text. An event sent without a type has the type alert or notice."
      >
        {(field) => (
          <Input {...field} placeholder="alert, deploy.*" autoCapitalize="none" spellCheck={false} />
        )}
      </FormField>
      <LabelMatchers name={`${name}.labels`} />
    </div>
  );
}
