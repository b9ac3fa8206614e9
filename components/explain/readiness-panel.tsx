'use client';

import { BellOff, CalendarX, CircleCheck, CirclePause, type LucideIcon, UserX } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { useApi } from '@/components/common/api';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { Readiness, ReadinessIssue } from '@/lib/escalation/schema';
import { MINUTE } from '@/lib/platform/clock';

const FIRST_SHOWN = 5;

const LOOKS: Record<ReadinessIssue['kind'], { icon: LucideIcon; link: string }> = {
  'critical-unrouted': { icon: BellOff, link: 'Open the policies' },
  'unusable-channel': { icon: CirclePause, link: 'Open the channel' },
  'schedule-gap': { icon: CalendarX, link: 'Open the schedule' },
  'unreachable-recipient': { icon: UserX, link: 'Open the recipient' },
};

function Issues({ issues }: { issues: ReadinessIssue[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (issues.length === 0)
    return (
      <Alert>
        <CircleCheck className="text-success" />
        <AlertTitle>Ready for the next 24 hours</AlertTitle>
        <AlertDescription className="text-muted-foreground">
          A critical alert would reach someone, and no schedule gap, unreachable person or unusable step was
          found.
        </AlertDescription>
      </Alert>
    );
  return (
    <>
      <ul className="divide-y rounded-lg border bg-card text-[13px]">
        {(showsAll ? issues : issues.slice(0, FIRST_SHOWN)).map(({ kind, summary, fix, path }) => {
          const look = LOOKS[kind];
          return (
            <li key={`${kind} ${path}`} className="flex gap-2.5 px-3 py-2.5">
              <look.icon className="mt-0.5 size-4 shrink-0 text-warning" />
              <div className="min-w-0 wrap-anywhere">
                <p className="font-medium">{summary}</p>
                <p className="text-muted-foreground">
                  {fix}{' '}
                  <Link href={path} prefetch={false} className="link whitespace-nowrap text-foreground">
                    {look.link}
                  </Link>
                </p>
              </div>
            </li>
          );
        })}
      </ul>
      {issues.length > FIRST_SHOWN && (
        <Button variant="outline" size="sm" className="w-fit" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${issues.length}`}
        </Button>
      )}
    </>
  );
}

export function ReadinessPanel(): ReactNode {
  // Polled, as a gap comes within a day's reach without anything being changed.
  const query = useApi<Readiness>('/readiness', {}, 5 * MINUTE);
  return (
    <Section title="Readiness" description="What would fail in the next 24 hours.">
      <QueryState query={query} loading={<LoadingState rows={1} />}>
        {({ issues }) => <Issues issues={issues} />}
      </QueryState>
    </Section>
  );
}
