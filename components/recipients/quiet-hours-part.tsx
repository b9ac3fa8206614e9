'use client';

import type { ReactNode } from 'react';
import { useController, useWatch } from 'react-hook-form';
import { FormPart } from '@/components/common/form-part';
import { Field } from '@/components/common/form-field';
import { WeeklyHoursEditor } from '@/components/common/weekly-hours-editor';
import { Switch } from '@/components/ui/switch';
import type { QuietHours } from '@/lib/recipients/types';
import type { RecipientFormValues } from './recipient-values';

const EVERY_NIGHT: QuietHours = {
  days: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'],
  from: '22:00',
  to: '07:00',
  criticalBreaksThrough: true,
};

function faultOf(hours: QuietHours | null): string | undefined {
  if (hours?.days.length === 0) return 'Choose at least one day';
  if (hours?.days.length === 7 && hours.from === hours.to)
    return 'Quiet hours must end at some time in the week';
  return hours && !(hours.from && hours.to) ? 'Give both times' : undefined;
}

export function QuietHoursPart(): ReactNode {
  const { field, fieldState } = useController<RecipientFormValues, 'quietHours'>({
    name: 'quietHours',
    rules: { validate: faultOf },
  });
  const timeZone = useWatch<RecipientFormValues, 'timeZone'>({ name: 'timeZone' });
  const { value: hours, onChange } = field;
  return (
    <FormPart title="Quiet hours" description={`Messages wait until they end. Times are in ${timeZone}.`}>
      <Field inline label="Keep quiet hours">
        {(control) => (
          <Switch
            {...control}
            checked={Boolean(hours)}
            onCheckedChange={(on) => onChange(on ? EVERY_NIGHT : null)}
          />
        )}
      </Field>
      {hours && (
        <>
          <WeeklyHoursEditor
            label="Quiet hours"
            value={hours}
            onChange={onChange}
            error={fieldState.error?.message}
          />
          <Field inline label="Critical incidents break through">
            {(control) => (
              <Switch
                {...control}
                checked={hours.criticalBreaksThrough}
                onCheckedChange={(criticalBreaksThrough) => onChange({ ...hours, criticalBreaksThrough })}
              />
            )}
          </Field>
        </>
      )}
    </FormPart>
  );
}
