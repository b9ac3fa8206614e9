'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useController, useFormContext } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { RecipientPicker } from '@/components/common/recipient-picker';
import { WeeklyHoursEditor } from '@/components/common/weekly-hours-editor';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { MOST_RESTRICTIONS, ROTATION_UNITS, type ScheduleSettings } from '@/lib/on-call/schema';
import type { WeeklyHours } from '@/lib/platform/weekly-hours';

const WORKING_HOURS: WeeklyHours = { days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '09:00', to: '17:00' };

function Restrictions({ index }: { index: number }): ReactNode {
  const { control, formState } = useFormContext<ScheduleSettings>();
  const { value, onChange } = useController({ control, name: `layers.${index}.restrictions` }).field;
  const errors = formState.errors.layers?.[index]?.restrictions;
  return (
    <div className="col-span-full flex flex-col items-start gap-2">
      <p className="text-[13px] font-medium">Days and hours</p>
      {value.map((hours, place) => (
        <div
          key={place}
          className="flex w-full flex-wrap items-start justify-between gap-1 rounded-md border p-2"
        >
          <div className="min-w-0 flex-1 basis-72">
            <WeeklyHoursEditor
              label={`Hours ${place + 1}`}
              value={hours}
              error={(errors?.[place]?.from ?? errors?.[place]?.to)?.message}
              onChange={(changed) => onChange(value.with(place, changed))}
            />
          </div>
          <Button
            variant="ghost"
            size="sm"
            aria-label={`Remove hours ${place + 1}`}
            onClick={() => onChange(value.toSpliced(place, 1))}
          >
            <X />
            Remove
          </Button>
        </div>
      ))}
      <Button
        variant="outline"
        size="sm"
        disabled={value.length >= MOST_RESTRICTIONS}
        onClick={() => onChange([...value, WORKING_HOURS])}
      >
        <Plus />
        {value.length === 0 ? 'Limit to certain hours' : 'Add more hours'}
      </Button>
      <p className="text-xs text-muted-foreground">
        {value.length === 0
          ? 'This layer covers every hour of the week.'
          : 'A turn that falls wholly outside these hours is not counted.'}
      </p>
    </div>
  );
}

export function LayerFields({ index }: { index: number }): ReactNode {
  const { control } = useFormContext<ScheduleSettings>();
  const at = `layers.${index}` as const;
  return (
    <div className="grid grid-cols-2 gap-4">
      <FormField control={control} name={`${at}.name`} label="Layer name" optional className="col-span-full">
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <FormField
        control={control}
        name={`${at}.recipientIds`}
        label="People, in turn"
        className="col-span-full"
      >
        {({ value, onChange, id, 'aria-describedby': describedBy }) => (
          <RecipientPicker repeats id={id} aria-describedby={describedBy} value={value} onChange={onChange} />
        )}
      </FormField>
      <FormField control={control} name={`${at}.every`} label="Hand over every">
        {({ value, onChange, ...field }) => (
          <Input
            {...field}
            type="number"
            min={1}
            value={Number.isNaN(value) ? '' : value}
            onChange={(event) => onChange(event.target.valueAsNumber)}
          />
        )}
      </FormField>
      <FormField control={control} name={`${at}.unit`} label="Unit">
        {(field) => (
          <NativeSelect {...field}>
            {ROTATION_UNITS.map((unit) => (
              <option key={unit} value={unit}>
                {unit}s
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormField
        control={control}
        name={`${at}.start`}
        label="First turn starts"
        help="Also sets the handover time."
        className="max-sm:col-span-full"
      >
        {(field) => <Input {...field} type="datetime-local" />}
      </FormField>
      <FormField
        control={control}
        name={`${at}.end`}
        label="Layer ends"
        optional
        className="max-sm:col-span-full"
      >
        {({ value, onChange, ...field }) => (
          <Input
            {...field}
            type="datetime-local"
            value={value ?? ''}
            onChange={(event) => onChange(event.target.value || null)}
          />
        )}
      </FormField>
      <Restrictions index={index} />
    </div>
  );
}
