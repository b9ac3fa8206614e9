'use client';

import { ArrowLeftRight, ChevronLeft, ChevronRight, TriangleAlert } from 'lucide-react';
import { createParser, parseAsStringLiteral, useQueryStates } from 'nuqs';
import { type ReactNode, useMemo, useState } from 'react';
import { Temporal } from 'temporal-polyfill';
import { browserTimeZone } from '@/components/common/time-zone-select';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { ToggleGroup, ToggleGroupItem } from '@/components/ui/toggle-group';
import { isLocalTime } from '@/lib/on-call/schema';
import type { ScheduleDefinition } from '@/lib/on-call/shifts';
import { useRecipientName } from '../queries';
import { dateAt, datesShown, type Day, fillDays, type View, VIEWS } from './days';
import { entryLooks, GAP_CLASSES, OVERRIDE_CLASSES, type ViewProps } from './entry-look';
import { ListView } from './list-view';
import { MonthView } from './month-view';
import { WeekView } from './week-view';

const PARAMS = {
  view: parseAsStringLiteral(VIEWS).withDefault('week'),
  date: createParser({ parse: (text) => (isLocalTime(`${text}T00:00`) ? text : null), serialize: String }),
};
const VIEW_NAMES: Record<View, string> = { week: 'Week', month: 'Month', list: 'List' };
const WEEK_TITLE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
const LEGEND = [
  { label: 'Gap', icon: TriangleAlert, className: GAP_CLASSES },
  { label: 'Override', icon: ArrowLeftRight, className: OVERRIDE_CLASSES },
];

function titleOf(view: View, date: Temporal.PlainDate): string {
  if (view === 'month') return date.toLocaleString(undefined, { month: 'long', year: 'numeric' });
  const day = (dayOfWeek: number): Date =>
    new Date(date.add({ days: dayOfWeek - date.dayOfWeek }).toString());
  return WEEK_TITLE.formatRange(day(1), day(7));
}

function useDays(schedule: ScheduleDefinition, view: View, date: string, timeZone: string): Day[] {
  return useMemo(
    () => fillDays(schedule, datesShown(view, Temporal.PlainDate.from(date)), timeZone),
    [schedule, view, date, timeZone],
  );
}

interface CalendarProps extends Pick<ViewProps, 'now' | 'onPick'> {
  schedule: ScheduleDefinition;
}

export function Calendar({ schedule, now, onPick }: CalendarProps): ReactNode {
  const [{ view, date: chosen }, setParams] = useQueryStates(PARAMS);
  const [inOwnZone, setInOwnZone] = useState(false);
  const [nameOf, ownZone] = [useRecipientName(), browserTimeZone()];
  const timeZone = inOwnZone ? ownZone : schedule.timeZone;
  const shown = chosen ?? dateAt(now, timeZone).toString();
  const date = Temporal.PlainDate.from(shown);
  const days = useDays(schedule, view, shown, timeZone);

  const unit = view === 'month' ? 'month' : 'week';
  const move = (steps: number): void =>
    void setParams({ date: date.add({ [`${unit}s`]: steps }).toString() });
  const props = { days, timeZone, now, onPick, lookOf: entryLooks(schedule, timeZone, nameOf) };

  return (
    <div className="overflow-hidden rounded-lg border bg-card">
      <div className="flex flex-wrap items-center gap-2 border-b p-2">
        <div className="flex flex-1 items-center gap-0.5">
          <Button variant="ghost" size="icon" aria-label={`Previous ${unit}`} onClick={() => move(-1)}>
            <ChevronLeft />
          </Button>
          <Button variant="ghost" size="icon" aria-label={`Next ${unit}`} onClick={() => move(1)}>
            <ChevronRight />
          </Button>
          <p aria-live="polite" className="px-1 font-medium whitespace-nowrap">
            {titleOf(view, date)}
          </p>
        </div>
        <div className="flex items-center justify-between gap-2 max-sm:w-full">
          <Button variant="outline" onClick={() => void setParams({ date: null })}>
            Today
          </Button>
          <ToggleGroup
            type="single"
            aria-label="View"
            value={view}
            onValueChange={(next) => next && void setParams({ view: next as View })}
          >
            {VIEWS.map((name) => (
              <ToggleGroupItem key={name} value={name}>
                {VIEW_NAMES[name]}
              </ToggleGroupItem>
            ))}
          </ToggleGroup>
        </div>
      </div>
      {view === 'week' && <WeekView {...props} />}
      {view === 'list' && <ListView {...props} />}
      {view === 'month' && (
        <MonthView
          {...props}
          month={date.month}
          onOpen={(day) => void setParams({ view: 'week', date: day.date.toString() })}
        />
      )}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1.5 border-t px-3 py-2 text-xs text-muted-foreground">
        {LEGEND.map(({ label, icon: Icon, className }) => (
          <span key={label} className="flex items-center gap-1.5">
            <Icon className={cn('size-4.5 rounded-sm p-0.75', className)} />
            {label}
          </span>
        ))}
        <p className="sm:ml-auto">
          Times in {timeZone}.{' '}
          {ownZone !== schedule.timeZone && (
            <button type="button" className="link" onClick={() => setInOwnZone(!inOwnZone)}>
              Show in {inOwnZone ? schedule.timeZone : ownZone}
            </button>
          )}
        </p>
      </div>
    </div>
  );
}
