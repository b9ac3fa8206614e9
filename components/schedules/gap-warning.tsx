import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { COMING_WEEK_MS } from '@/lib/on-call/schema';
import { gapsBetween, type ScheduleDefinition } from '@/lib/on-call/shifts';
import { later } from '@/lib/platform/clock';
import { describeDuration, plural } from '@/lib/platform/text';
import { describeMoment } from './wording';

export function GapWarning({ schedule, now }: { schedule: ScheduleDefinition; now: Date }): ReactNode {
  const gaps = gapsBetween(schedule, now, later(now, COMING_WEEK_MS));
  const [first] = gaps;
  if (!first) return null;
  const total = gaps.reduce((sum, { start, end }) => sum + (+end - +start), 0);
  const starts =
    first.start > now ? `starting ${describeMoment(first.start, schedule.timeZone)}` : 'starting now';
  return (
    <Alert variant="warning">
      <TriangleAlert />
      <AlertTitle>{plural(gaps.length, 'gap')} in the next 7 days</AlertTitle>
      <AlertDescription>
        Nobody is on call for {describeDuration(total)} in all, {starts}.
      </AlertDescription>
    </Alert>
  );
}
