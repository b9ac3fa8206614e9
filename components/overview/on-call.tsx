'use client';

import { TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { useRecipientName } from '@/components/schedules/queries';
import type { ScheduleSummary } from '@/lib/on-call/schema';
import { MINUTE } from '@/lib/platform/clock';
import type { Page } from '@/lib/platform/paging';
import { ViewAll } from './parts';

const MOST_SHOWN = 6;

function Schedules({ schedules }: { schedules: ScheduleSummary[] }): ReactNode {
  const nameOf = useRecipientName();
  return (
    <ul className="divide-y overflow-hidden rounded-lg border bg-card text-[13px]">
      {schedules.map(({ id, name, recipientIds, next }) => (
        <li key={id}>
          <Link
            href={`/schedules/${id}`}
            prefetch={false}
            className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 px-3 py-2 -outline-offset-2 hover:bg-muted/60"
          >
            <span className="truncate font-medium">
              {recipientIds.map(nameOf).join(', ') || (
                <StateBadge tone="warning" icon={TriangleAlert} label="Nobody" quiet />
              )}
            </span>{' '}
            <span className="max-w-44 truncate text-muted-foreground">{name}</span>{' '}
            <span className="col-span-2 truncate text-xs text-muted-foreground">
              {next ? (
                <>
                  Then {next.recipientIds.map(nameOf).join(', ')}, <Time value={next.start} />
                </>
              ) : (
                'Nobody else is due'
              )}
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

export function OnCall(): ReactNode {
  // A handover comes without anything being changed.
  const query = useApi<Page<ScheduleSummary>>('/schedules/on-call', {}, MINUTE);
  return (
    <Section
      title="On call"
      description="Who has each schedule now."
      action={
        Number(query.data?.data.length) > MOST_SHOWN && <ViewAll href="/schedules" of="who are on call" />
      }
    >
      <QueryState query={query} loading={<LoadingState rows={1} />}>
        {({ data }) =>
          data.length > 0 ? (
            <Schedules schedules={data.slice(0, MOST_SHOWN)} />
          ) : (
            <p className="rounded-lg border border-dashed px-3 py-2.5 text-[13px] text-muted-foreground">
              Nobody takes turns yet.{' '}
              <Link className="link text-foreground" href="/schedules" prefetch={false}>
                Set up a rotation
              </Link>
            </p>
          )
        }
      </QueryState>
    </Section>
  );
}
