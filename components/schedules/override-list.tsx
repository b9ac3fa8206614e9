'use client';

import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { removeOverrideAction } from '@/app/(console)/schedules/actions';
import { RoleGate } from '@/components/common/actor';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ScheduleDefinition } from '@/lib/on-call/shifts';
import { useRecipientName } from './queries';
import { describePeriod } from './wording';

/** Those that have not ended, soonest first. */
export function OverrideList({ schedule, now }: { schedule: ScheduleDefinition; now: Date }): ReactNode {
  const nameOf = useRecipientName();
  const remove = useServerAction(removeOverrideAction, {
    success: 'Override removed',
    invalidates: ['schedules'],
  });
  const coming = schedule.overrides.filter(({ end }) => end > now).sort((a, b) => +a.start - +b.start);
  if (coming.length === 0)
    return (
      <p className="rounded-lg border border-dashed px-3 py-2.5 text-[13px] text-muted-foreground">
        None now or ahead.
      </p>
    );
  return (
    <ul className="divide-y rounded-lg border bg-card">
      {coming.map((override) => {
        const [who, when] = [nameOf(override.recipientId), describePeriod(override, schedule.timeZone)];
        return (
          <li key={override.id} className="flex items-center gap-2 py-2 pr-2 pl-3">
            <div className="min-w-0 flex-1">
              <p className="truncate font-medium">{who}</p>
              <p className="text-xs text-muted-foreground">{when}</p>
            </div>
            <RoleGate needs="responder">
              <ConfirmDialog
                title={`Remove the override for ${who}?`}
                description={
                  override.start <= now
                    ? 'It is under way, and ends now.'
                    : `${when} goes back to whoever had it before.`
                }
                confirmLabel="Remove override"
                destructive
                onConfirm={() => remove.run({ scheduleId: schedule.id, id: override.id })}
              >
                <Button variant="ghost" size="icon-sm" aria-label={`Remove the override for ${who}, ${when}`}>
                  <Trash2 />
                </Button>
              </ConfirmDialog>
            </RoleGate>
          </li>
        );
      })}
    </ul>
  );
}
