'use client';

import type { ReactNode } from 'react';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { SEVERITIES } from '@/lib/events/severity';
import { MINIMUM_SEVERITY_WORDS } from './describe-filter';
import { LabelMatchers } from './label-matchers';
import { WindowEditor } from './window-editor';

interface FilterEditorProps {
  name: string;
  /** A channel or a policy can `hold` an event outside its window; a rule can only `match` within it. */
  window?: 'hold' | 'match' | 'none';
}

/** Edits the `FilterValues` at `name` in the surrounding `FormProvider`. */
export function FilterEditor({ name, window = 'hold' }: FilterEditorProps): ReactNode {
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
      {window !== 'none' && <WindowEditor name={`${name}.window`} canHold={window === 'hold'} />}
    </div>
  );
}
