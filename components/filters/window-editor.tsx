'use client';

import type { ReactNode } from 'react';
import { useController, useWatch } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { TimeZoneSelect } from '@/components/common/time-zone-select';
import { WeeklyHoursEditor } from '@/components/common/weekly-hours-editor';
import { NativeSelect } from '@/components/ui/native-select';
import type { WeeklyHours } from '@/lib/platform/weekly-hours';
import { type TimeWindow, WINDOW_KINDS } from '@/lib/routing/filter-schema';

type Kind = TimeWindow['kind'];

const KIND_WORDS: Record<Kind, string> = {
  always: 'Always',
  'business-hours': 'Business hours',
  'after-hours': 'After hours',
  custom: 'Custom hours',
};

const HOURS_CAPTIONS: Record<Exclude<Kind, 'always'>, string> = {
  'business-hours': 'During these business hours',
  'after-hours': 'At all times except these business hours',
  custom: 'During these hours, which may run overnight',
};

/** Three fields rather than one, so that the server's errors find them. */
function Hours({ name, caption }: { name: string; caption: string }): ReactNode {
  const days = useController({ name: `${name}.days` });
  const from = useController({ name: `${name}.from` });
  const to = useController({ name: `${name}.to` });
  const value = { days: days.field.value, from: from.field.value, to: to.field.value } as WeeklyHours;
  const change = (next: WeeklyHours): void => {
    if (next.days !== value.days) days.field.onChange(next.days);
    if (next.from !== value.from) from.field.onChange(next.from);
    if (next.to !== value.to) to.field.onChange(next.to);
  };
  return (
    <div className="flex flex-col gap-1.5">
      <p className="text-[13px] font-medium">{caption}</p>
      <WeeklyHoursEditor
        label={caption}
        value={value}
        onChange={change}
        error={(from.fieldState.error ?? to.fieldState.error)?.message}
      />
    </div>
  );
}

interface WindowEditorProps {
  name: string;
  /** Asks what happens outside the window, which only channels and policies act on. */
  canHold?: boolean;
  /** Leaves out `always`. */
  required?: boolean;
}

/** Edits the `WindowValues` at `name` in the surrounding `FormProvider`. */
export function WindowEditor({ name, canHold, required }: WindowEditorProps): ReactNode {
  const kind = useWatch({ name: `${name}.kind` }) as Kind;
  return (
    <>
      <div className="grid gap-x-2 gap-y-4 sm:grid-cols-[minmax(0,14rem)_minmax(0,1fr)]">
        <FormField name={`${name}.kind`} label="Time window">
          {(field) => (
            <NativeSelect {...field}>
              {WINDOW_KINDS.filter((each) => !required || each !== 'always').map((each) => (
                <option key={each} value={each}>
                  {KIND_WORDS[each]}
                </option>
              ))}
            </NativeSelect>
          )}
        </FormField>
        {kind !== 'always' && (
          <FormField name={`${name}.timeZone`} label="Time zone">
            {(field) => <TimeZoneSelect {...field} />}
          </FormField>
        )}
      </div>
      {kind !== 'always' && <Hours name={name} caption={HOURS_CAPTIONS[kind]} />}
      {kind !== 'always' && canHold && (
        <FormField name={`${name}.outside`} label="Outside the window">
          {(field) => (
            <NativeSelect {...field}>
              <option value="skip">Skip the event</option>
              <option value="hold">Hold it until the window opens</option>
            </NativeSelect>
          )}
        </FormField>
      )}
    </>
  );
}
