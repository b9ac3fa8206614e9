import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { DAY, HOUR } from '@/lib/platform/clock';
import { clockOf } from '../wording';
import type { Day, Entry } from './days';
import type { ViewProps } from './entry-look';

const HOUR_MARKS = ['00:00', '06:00', '12:00', '18:00'];

function percentInto({ start, end }: Day, at: Date): number {
  return 100 * Math.min(1, Math.max(0, (+at - +start) / (+end - +start)));
}

function Bar({
  day,
  entry,
  timeZone,
  now,
  lookOf,
  onPick,
}: ViewProps & { day: Day; entry: Entry }): ReactNode {
  const { who, when, source, icon: Icon, className } = lookOf(entry);
  const left = percentInto(day, entry.start);
  const label = `${who}: ${when} (${source})`;
  const classes = cn(
    'flex size-full items-center gap-1 overflow-hidden rounded-sm text-xs @min-[2.5rem]:px-1.5',
    className,
  );
  const content = (
    <>
      <span className="sr-only">{label}</span>
      <span aria-hidden className="contents @max-[1rem]:hidden">
        {Icon && <Icon className="size-3 shrink-0 @max-[2.5rem]:mx-auto" />}
        <span
          className={cn('truncate font-medium @max-[2.5rem]:hidden', !entry.shift && '@max-[4.5rem]:hidden')}
        >
          {who}
        </span>
        {!Icon && <span className="mx-auto font-medium @min-[2.5rem]:hidden">{[...who][0]}</span>}
        {entry.start >= day.start && (
          <span className="tabular-nums @max-[8rem]:hidden">{clockOf(entry.start, timeZone)}</span>
        )}
      </span>
    </>
  );
  return (
    <li
      title={label}
      className="@container absolute inset-y-0 px-px"
      style={{ left: `${left}%`, width: `${percentInto(day, entry.end) - left}%` }}
    >
      {onPick && entry.end > now ? (
        <button type="button" className={cn(classes, 'hover:brightness-95')} onClick={() => onPick(entry)}>
          {content}
        </button>
      ) : (
        <div className={classes}>{content}</div>
      )}
    </li>
  );
}

/** A line for each day, with the hours running across. */
export function WeekView(props: ViewProps): ReactNode {
  const { days, now } = props;
  return (
    <div className="grid grid-cols-[auto_1fr] items-center gap-x-2 gap-y-1.5 p-3">
      <div
        aria-hidden
        className="col-start-2 grid grid-cols-4 text-[11px] text-muted-foreground tabular-nums"
      >
        {HOUR_MARKS.map((mark) => (
          <span key={mark} className="border-l pl-1">
            {mark}
          </span>
        ))}
      </div>
      {days.map((day) => {
        const isToday = day.start <= now && now < day.end;
        const length = +day.end - +day.start;
        return (
          <div key={day.date.toString()} className="col-span-2 grid grid-cols-subgrid items-center">
            <p
              className={cn(
                'text-xs/tight tabular-nums',
                isToday ? 'font-semibold' : 'text-muted-foreground',
              )}
            >
              {day.date.toLocaleString(undefined, { weekday: 'short' })} {day.date.day}
              {length !== DAY && (
                <span title="The clocks change on this day" className="block text-[11px]">
                  {length / HOUR} h
                </span>
              )}
            </p>
            <div className="relative h-9">
              <ul aria-label={day.date.toLocaleString(undefined, { dateStyle: 'full' })}>
                {day.entries.map((entry) => (
                  <Bar key={+entry.start} {...props} day={day} entry={entry} />
                ))}
              </ul>
              {isToday && (
                <span
                  aria-hidden
                  className="pointer-events-none absolute -top-1 h-3 w-0.5 rounded-full bg-foreground ring-1 ring-card"
                  style={{ left: `${percentInto(day, now)}%` }}
                />
              )}
            </div>
          </div>
        );
      })}
    </div>
  );
}
