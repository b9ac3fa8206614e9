'use client';

import { AlarmClock, ChevronsUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { escalateIncidentAction, snoozeIncidentAction } from '@/app/(console)/incidents/actions';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import type { IncidentView } from '@/lib/incidents/schema';
import { DAY, HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import { INCIDENT_TOPICS } from './action-button';
import { ReassignDialog } from './reassign-dialog';

const SNOOZES_MS = [15 * MINUTE, 30 * MINUTE, HOUR, 4 * HOUR, 8 * HOUR, DAY, 3 * DAY];

function SnoozeMenu({ id }: { id: string }): ReactNode {
  const snooze = useServerAction(snoozeIncidentAction, {
    invalidates: INCIDENT_TOPICS,
    success: ({ number }, { seconds }) =>
      `Incident #${number} snoozed for ${describeDuration(seconds * SECOND)}`,
  });
  return (
    <DropdownMenu>
      <DropdownMenuTrigger asChild>
        <Button variant="outline" pending={snooze.isPending}>
          <AlarmClock />
          Snooze
        </Button>
      </DropdownMenuTrigger>
      <DropdownMenuContent align="start">
        {SNOOZES_MS.map((wait) => (
          <DropdownMenuItem
            key={wait}
            className="max-md:min-h-10"
            onSelect={() => void snooze.run({ id, seconds: wait / SECOND })}
          >
            For {describeDuration(wait)}
          </DropdownMenuItem>
        ))}
      </DropdownMenuContent>
    </DropdownMenu>
  );
}

function EscalateButton({ id, policyName }: { id: string; policyName: string }): ReactNode {
  const escalate = useServerAction(escalateIncidentAction, {
    invalidates: INCIDENT_TOPICS,
    success: ({ number }) => `Incident #${number} escalated`,
  });
  return (
    <ConfirmDialog
      title="Escalate now?"
      description={`The next step of “${policyName}” is paged at once, or the first if all have run. The incident then needs a new acknowledgement.`}
      confirmLabel="Escalate"
      onConfirm={() => escalate.run(id)}
    >
      <Button variant="outline">
        <ChevronsUp />
        Escalate now
      </Button>
    </ConfirmDialog>
  );
}

export function SteerButtons({ incident: { id, escalation } }: { incident: IncidentView }): ReactNode {
  return (
    <div className="mt-2 flex flex-wrap gap-2 max-md:*:h-10 max-md:*:grow max-md:*:px-2">
      <SnoozeMenu id={id} />
      <ReassignDialog id={id} />
      {escalation && <EscalateButton id={id} policyName={escalation.policyName} />}
    </div>
  );
}
