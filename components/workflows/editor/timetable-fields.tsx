'use client';

import type { ReactNode } from 'react';
import { useController, useWatch } from 'react-hook-form';
import { Field, FormField } from '@/components/common/form-field';
import { TimeZoneSelect } from '@/components/common/time-zone-select';
import { useNow } from '@/components/common/use-now';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { cronSchema, nextOccurrence } from '@/lib/platform/cron';
import { timeZoneSchema } from '@/lib/platform/weekly-hours';
import type { Timetable } from '@/lib/workflows/schema';
import { USUAL_TIMETABLES } from '../timetable';
import type { WorkflowValues } from './values';

const TIMES_SHOWN = 3;

function NextTimes({ cron, timeZone }: Timetable): ReactNode {
  const now = useNow(cron);
  const format = new Intl.DateTimeFormat(undefined, {
    timeZone,
    weekday: 'short',
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  });
  const times: Date[] = [];
  for (
    let next = nextOccurrence(cron, timeZone, now);
    next && times.length < TIMES_SHOWN;
    next = nextOccurrence(cron, timeZone, next)
  )
    times.push(next);
  return (
    <div className="rounded-md bg-muted px-3 py-2 text-[13px]">
      <p className="text-xs text-muted-foreground">Next times, in that zone</p>
      <ul aria-label="Next times" className="tabular-nums">
        {times.map((time) => (
          <li key={time.getTime()}>{format.format(time)}</li>
        ))}
      </ul>
    </div>
  );
}

export function TimetableFields(): ReactNode {
  const { field, fieldState } = useController<WorkflowValues, 'timetable.cron'>({ name: 'timetable.cron' });
  const { data: timeZone } = timeZoneSchema.safeParse(useWatch({ name: 'timetable.timeZone' }));
  const { data: cron, error } = cronSchema.safeParse(field.value);
  const fault = error?.issues[0]?.message;
  return (
    <>
      <Field label="Repeats">
        {(control) => (
          <NativeSelect
            {...control}
            value={Object.hasOwn(USUAL_TIMETABLES, field.value) ? field.value : ''}
            onChange={({ target }) => field.onChange(target.value)}
          >
            {Object.entries(USUAL_TIMETABLES).map(([expression, words]) => (
              <option key={expression} value={expression}>
                {words}
              </option>
            ))}
            <option value="">As the expression says</option>
          </NativeSelect>
        )}
      </Field>
      {/* While it is being typed, what is wrong with it is a hint and not yet an error. */}
      <Field
        label="Cron expression"
        error={fieldState.error?.message}
        help={!fieldState.error && (fault ?? 'Minute, hour, day of the month, month, day of the week.')}
      >
        {(control) => (
          <Input {...field} {...control} className="font-mono" autoCapitalize="none" spellCheck={false} />
        )}
      </Field>
      <FormField name="timetable.timeZone" label="Time zone">
        {(zone) => <TimeZoneSelect {...zone} />}
      </FormField>
      {cron && timeZone && <NextTimes cron={cron} timeZone={timeZone} />}
    </>
  );
}
