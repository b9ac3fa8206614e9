'use client';

import type { ReactNode } from 'react';
import { useFormState, useWatch } from 'react-hook-form';
import type { SettingValues } from '@/components/channels/settings/setting-values';
import { SettingsFields } from '@/components/channels/settings/settings-fields';
import { DurationInput } from '@/components/common/duration-input';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { Input } from '@/components/ui/input';
import type { MonitorKindView } from '@/lib/monitors/schema';
import type { KindFieldsProps } from './kind-form';
import type { MonitorValues } from './monitor-values';
import { formOfKind } from './registry';

function GeneratedFields({ fields }: KindFieldsProps): ReactNode {
  return <SettingsFields fields={fields} name="config" />;
}

export function CheckPart({ kind, isNew }: { kind: MonitorKindView; isNew: boolean }): ReactNode {
  const { Fields = GeneratedFields, isReported, hasTimetable } = formOfKind(kind.id);
  const config = useWatch({ name: 'config' }) as SettingValues;
  const { errors } = useFormState<MonitorValues>();
  return (
    <FormPart title={kind.label} description={kind.description}>
      <div className="flex gap-4 max-sm:flex-col">
        <FormField<MonitorValues, 'name'> name="name" label="Name" className="flex-1">
          {(field) => <Input {...field} aria-required autoComplete="off" autoFocus={isNew} />}
        </FormField>
        {(!hasTimetable?.(config) || errors.intervalSeconds) && (
          <FormField<MonitorValues, 'intervalSeconds'>
            name="intervalSeconds"
            label={isReported?.(config) ? 'Expected every' : 'Check every'}
            className="sm:w-46.5"
          >
            {(field) => <DurationInput {...field} />}
          </FormField>
        )}
      </div>
      <Fields fields={kind.fields} />
    </FormPart>
  );
}
