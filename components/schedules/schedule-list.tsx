'use client';

import { CalendarClock, CircleCheck, Plus, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import type { ScheduleSummary } from '@/lib/on-call/schema';
import { plural } from '@/lib/platform/text';
import { useRecipientName } from './queries';

function Coverage({ gaps, recipientIds }: ScheduleSummary): ReactNode {
  if (gaps.length === 0)
    return (
      <Badge variant="success">
        <CircleCheck />
        Covered
      </Badge>
    );
  return (
    <Badge variant="warning">
      <TriangleAlert />
      {recipientIds.length === 0 ? 'Gap now' : plural(gaps.length, 'gap')}
    </Badge>
  );
}

function columnsWith(nameOf: (id: string) => string): Column<ScheduleSummary>[] {
  const named = (ids: string[] = []): string => ids.map(nameOf).join(', ') || 'Nobody';
  return [
    {
      header: 'Name',
      primary: true,
      cell: ({ name, recipientIds, next }) => (
        <>
          {name}
          <NarrowLine>
            <span className="truncate">
              {named(recipientIds)} now{next && `, then ${named(next.recipientIds)}`}
            </span>
          </NarrowLine>
        </>
      ),
    },
    { header: 'On call now', hideBelow: 'md', cell: ({ recipientIds }) => named(recipientIds) },
    {
      header: 'Next',
      hideBelow: 'md',
      cell: ({ next }) => (
        <>
          {named(next?.recipientIds)}
          {next && <Time value={next.start} className="ml-2 text-muted-foreground" />}
        </>
      ),
    },
    {
      header: 'Time zone',
      className: 'w-44 text-muted-foreground',
      hideBelow: 'lg',
      cell: ({ timeZone }) => timeZone,
    },
    { header: 'Next 7 days', className: 'w-28', cell: (schedule) => <Coverage {...schedule} /> },
  ];
}

export function ScheduleList(): ReactNode {
  const schedules = useApiPages<ScheduleSummary>('/schedules/on-call');
  const nameOf = useRecipientName();
  const create = (
    <RoleGate needs="admin">
      <Button asChild>
        <Link href="/schedules/new">
          <Plus />
          Add schedule
        </Link>
      </Button>
    </RoleGate>
  );
  return (
    <>
      <PageHeader
        title="Schedules"
        description="Who is on call when. An escalation step can page a schedule."
      >
        {schedules.data?.length !== 0 && create}
      </PageHeader>
      <DataTable
        label="Schedules"
        keys
        columns={columnsWith(nameOf)}
        rows={schedules}
        rowHref={({ id }) => `/schedules/${id}`}
        empty={
          <EmptyState
            icon={CalendarClock}
            title="No schedules yet"
            description="Let people take turns by the hour, day, week or month."
          >
            {create}
          </EmptyState>
        }
      />
    </>
  );
}
