'use client';

import type { ReactNode } from 'react';
import { useController, useFormContext, useWatch } from 'react-hook-form';
import { FormPart } from '@/components/common/form-part';
import { FieldMessage, FormField } from '@/components/common/form-field';
import { browserTimeZone } from '@/components/common/time-zone-select';
import { WindowEditor } from '@/components/filters/window-editor';
import { Input } from '@/components/ui/input';
import { ToggleGroup, ToggleGroupItem } from '@/components/ui/toggle-group';
import { QUICK_DURATIONS, type SilenceValues } from './silence-values';

interface ChoiceProps<Value extends string> {
  label: string;
  options: Partial<Record<Value, string>>;
  value: Value;
  onChange(value: Value): void;
}

function Choice<Value extends string>({ label, options, value, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <div className="flex flex-col gap-1.5">
      <p className="text-[13px] font-medium">{label}</p>
      <ToggleGroup
        type="single"
        aria-label={label}
        className="h-auto flex-wrap"
        value={value}
        onValueChange={(chosen) => chosen && onChange(chosen as Value)}
      >
        {(Object.keys(options) as Value[]).map((option) => (
          <ToggleGroupItem key={option} value={option} className="h-7 max-sm:px-2">
            {options[option]}
          </ToggleGroupItem>
        ))}
      </ToggleGroup>
    </div>
  );
}

function TimeField({ name, label }: { name: 'startsAt' | 'endsAt'; label: string }): ReactNode {
  return (
    <FormField name={name} label={label} help={`In your time zone, ${browserTimeZone()}.`}>
      {(field) => <Input {...field} type="datetime-local" className="sm:max-w-56" />}
    </FormField>
  );
}

/** Stands in for the end's field while that is hidden, since the server may still object to the end. */
function EndError(): ReactNode {
  return <FieldMessage>{useController({ name: 'endsAt' }).fieldState.error?.message}</FieldMessage>;
}

const DURATIONS = Object.fromEntries(Object.keys(QUICK_DURATIONS).map((words) => [words, words]));

export function WhenPart(): ReactNode {
  const { control, setValue, clearErrors } = useFormContext<SilenceValues>();
  const [kind, starts, ends] = useWatch({ control, name: ['filter.window.kind', 'starts', 'ends'] });
  const recurs = kind !== 'always';
  const setEnds = (next: SilenceValues['ends']): void => {
    setValue('ends', next);
    clearErrors('endsAt');
  };
  const setRecurs = (next: boolean): void => {
    setValue('filter.window.kind', next ? 'custom' : 'always');
    if (ends !== 'at') setEnds(next ? 'never' : '1 h');
  };
  return (
    <FormPart title="When">
      <Choice<'once' | 'recurring'>
        label="Repeats"
        options={{ once: 'One-off', recurring: 'Recurring' }}
        value={recurs ? 'recurring' : 'once'}
        onChange={(next) => setRecurs(next === 'recurring')}
      />
      {recurs && <WindowEditor name="filter.window" required />}
      <Choice<SilenceValues['starts']>
        label="Starts"
        options={{ now: 'Now', at: 'At a set time' }}
        value={starts}
        onChange={(next) => setValue('starts', next)}
      />
      {starts === 'at' && <TimeField name="startsAt" label="Start" />}
      <Choice<SilenceValues['ends']>
        label={recurs ? 'Ends' : 'Lasts'}
        options={recurs ? { never: 'Never', at: 'At a set time' } : { ...DURATIONS, at: 'Until…' }}
        value={ends}
        onChange={setEnds}
      />
      {ends === 'at' ? <TimeField name="endsAt" label="End" /> : <EndError />}
    </FormPart>
  );
}
