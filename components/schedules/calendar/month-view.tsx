import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { clockOf } from '../wording';
import type { Day, Entry } from './days';
import type { ViewProps } from './entry-look';

const MOST_IN_A_DAY = 4;

/** Of too many, the first gap and the first override stay, since they are what people look for. */
function chosenEntries({ entries }: Day): Entry[] {
  if (entries.length <= MOST_IN_A_DAY) return entries;
  const notable = [entries.find(({ shift }) => !shift), entries.find(({ shift }) => shift?.overrideId)];
  const kept = [...new Set([...notable.filter(Boolean), ...entries])].slice(0, MOST_IN_A_DAY - 1);
  return entries.filter((entry) => kept.includes(entry));
}

export function MonthView({
  days,
  timeZone,
  now,
  lookOf,
  month,
  onOpen,
}: ViewProps & { month: number; onOpen(day: Day): void }): ReactNode {
  return (
    <div className="@container grid grid-cols-7 gap-px bg-border">
      {days.slice(0, 7).map(({ date }) => (
        <p key={date.dayOfWeek} aria-hidden className="bg-card px-1.5 py-1 text-xs text-muted-foreground">
          {date.toLocaleString(undefined, { weekday: 'short' })}
        </p>
      ))}
      {days.map((day) => (
        <button
          key={day.date.toString()}
          type="button"
          className="relative flex min-h-20 min-w-0 flex-col gap-0.5 bg-card p-0.5 text-left -outline-offset-2 hover:bg-muted @lg:p-1"
          onClick={() => onOpen(day)}
        >
          <span className="sr-only">{day.date.toLocaleString(undefined, { dateStyle: 'full' })}</span>
          <span
            aria-hidden
            className={cn(
              'grid size-5 place-items-center rounded-full text-xs tabular-nums',
              day.date.month === month ? 'font-medium' : 'text-muted-foreground',
              day.start <= now && now < day.end && 'bg-primary text-primary-foreground',
            )}
          >
            {day.date.day}
          </span>
          {chosenEntries(day).map((entry) => {
            const { who, when, icon: Icon, className } = lookOf(entry);
            return (
              <span
                key={+entry.start}
                title={`${who}: ${when}`}
                className={cn(
                  'flex h-4.5 w-full items-center gap-1 rounded-sm px-0.5 text-[11px] @lg:px-1',
                  className,
                )}
              >
                {Icon && <Icon className="size-3 shrink-0 @max-lg:hidden" />}
                <span className="flex-1 truncate font-medium">{who}</span>
                {entry.start > day.start && (
                  <span className="tabular-nums @max-3xl:hidden">{clockOf(entry.start, timeZone)}</span>
                )}
              </span>
            );
          })}
          {day.entries.length > MOST_IN_A_DAY && (
            <span className="px-1 text-[11px] text-muted-foreground">
              {day.entries.length - MOST_IN_A_DAY + 1} more
            </span>
          )}
        </button>
      ))}
    </div>
  );
}
