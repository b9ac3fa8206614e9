import { type ReactNode, useMemo } from 'react';
import { outlookAt } from '@/lib/on-call/outlook';
import type { ScheduleDefinition } from '@/lib/on-call/shifts';
import { describeDuration } from '@/lib/platform/text';
import { useRecipientName } from './queries';
import { describeMoment } from './wording';

function Slot({ label, ids, children }: { label: string; ids: string[]; children: ReactNode }): ReactNode {
  const nameOf = useRecipientName();
  return (
    <div role="group" aria-label={label} className="flex min-w-0 flex-col gap-0.5 px-4 py-3">
      <p className="text-xs text-muted-foreground">{label}</p>
      <p className="truncate text-lg font-semibold">{ids.map(nameOf).join(', ') || 'Nobody'}</p>
      <p className="text-xs text-muted-foreground">{children}</p>
    </div>
  );
}

export function OnCallNow({ schedule, now }: { schedule: ScheduleDefinition; now: Date }): ReactNode {
  const { recipientIds, until, next } = useMemo(() => outlookAt(schedule, now), [schedule, now]);
  const { timeZone } = schedule;
  return (
    <div className="grid grid-cols-2 divide-x rounded-lg border bg-card">
      <Slot label="On call now" ids={recipientIds}>
        {until ? `Until ${describeMoment(until, timeZone)}` : 'No change within a year'}
      </Slot>
      <Slot label="Next" ids={next?.recipientIds ?? []}>
        {next && `From ${describeMoment(next.start, timeZone)}, in ${describeDuration(+next.start - +now)}`}
      </Slot>
    </div>
  );
}
