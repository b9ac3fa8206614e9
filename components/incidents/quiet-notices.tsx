import { AlarmClock, BellOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge } from '@/components/common/badges';
import { Time } from '@/components/common/time';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import type { IncidentView } from '@/lib/incidents/schema';
import { Countdown } from './countdown';

export function isRunning({ status }: IncidentView): boolean {
  return status === 'open' || status === 'acknowledged';
}

export function MutedBadge({ incident }: { incident: IncidentView }): ReactNode {
  if (!incident.mutedReason || !isRunning(incident)) return null;
  return (
    <span title={incident.mutedReason} className="mr-1.5">
      <StateBadge tone="neutral" icon={BellOff} label="Muted" />
    </span>
  );
}

/** Why a running incident is quiet, and until when. */
export function QuietNotices({
  incident: { mutedReason, reopensAt },
}: {
  incident: IncidentView;
}): ReactNode {
  return (
    <>
      {mutedReason && (
        <Alert variant="warning">
          <BellOff />
          <AlertTitle>Muted: nobody is being told</AlertTitle>
          <AlertDescription>{mutedReason}</AlertDescription>
        </Alert>
      )}
      {reopensAt && (
        <Alert variant="info">
          <AlarmClock />
          <AlertTitle>
            Opens again <Countdown to={reopensAt} /> (<Time value={reopensAt} format="exact" />) unless it is
            resolved.
          </AlertTitle>
        </Alert>
      )}
    </>
  );
}
