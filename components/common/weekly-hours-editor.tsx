'use client';

import type { ReactNode } from 'react';
import { Input } from '@/components/ui/input';
import { ToggleGroup, ToggleGroupItem } from '@/components/ui/toggle-group';
import type { Weekday, WeeklyHours } from '@/lib/platform/weekly-hours';
import { FieldMessage } from './form-field';

const DAY_NAMES: Record<Weekday, string> = {
  mon: 'Monday',
  tue: 'Tuesday',
  wed: 'Wednesday',
  thu: 'Thursday',
  fri: 'Friday',
  sat: 'Saturday',
  sun: 'Sunday',
};
const DAYS = Object.keys(DAY_NAMES) as Weekday[];

const shortName = (day: Weekday): string => DAY_NAMES[day].slice(0, 3);

/** "Mon to Fri, 09:00 to 17:00". */
export function describeWeeklyHours({ days, from, to }: WeeklyHours): string {
  const chosen = DAYS.filter((day) => days.includes(day));
  const names = chosen.map(shortName);
  const isRun = chosen.length > 2 && DAYS.join().includes(chosen.join());
  const when =
    chosen.length === 7 ? 'Every day' : isRun ? `${names[0]} to ${names.at(-1)}` : names.join(', ');
  return `${when}, ${from === '00:00' && to === from ? 'all day' : `${from} to ${to}`}`;
}

interface WeeklyHoursEditorProps<Hours> {
  /** Names the group for screen readers, as in "Quiet hours". */
  label?: string;
  value: Hours;
  /** Gets `value` with its other properties kept. */
  onChange(hours: Hours): void;
  error?: string;
  disabled?: boolean;
}

export function WeeklyHoursEditor<Hours extends WeeklyHours>({
  label = 'Days and hours',
  value,
  onChange,
  error,
  disabled,
}: WeeklyHoursEditorProps<Hours>): ReactNode {
  const { days, from, to } = value;
  const time = (name: 'from' | 'to', caption: string): ReactNode => (
    <label className="flex min-w-0 flex-1 flex-col gap-x-2 gap-y-1 text-[13px] text-muted-foreground sm:flex-none sm:flex-row sm:items-center">
      {caption}
      <Input
        type="time"
        className="text-foreground sm:w-auto"
        value={value[name]}
        aria-invalid={!value[name]}
        onChange={(event) => onChange({ ...value, [name]: event.target.value })}
      />
    </label>
  );
  return (
    <fieldset aria-label={label} disabled={disabled} className="flex min-w-0 flex-col gap-1.5">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <ToggleGroup
          type="multiple"
          aria-label="Days"
          value={days}
          onValueChange={(chosen) => onChange({ ...value, days: DAYS.filter((day) => chosen.includes(day)) })}
        >
          {DAYS.map((day) => (
            <ToggleGroupItem key={day} value={day} title={DAY_NAMES[day]} className="mx-px w-10 min-w-0 px-0">
              {shortName(day)}
            </ToggleGroupItem>
          ))}
        </ToggleGroup>
        <div className="flex gap-2 max-sm:w-full">
          {time('from', 'From')}
          {time('to', 'To')}
        </div>
      </div>
      <FieldMessage>{days.length === 0 ? 'Choose at least one day' : error}</FieldMessage>
      {from && to && to <= from && (
        <p className="text-xs text-muted-foreground">
          {to === from
            ? `24 hours from ${from} on each chosen day.`
            : `Starts on each chosen day and ends at ${to} the next.`}
        </p>
      )}
    </fieldset>
  );
}
