'use client';

import { Inbox } from 'lucide-react';
import Link from 'next/link';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { optionsOf, StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { ChoiceFilter, FilterBar } from '@/components/common/url-filters';
import { choicesParam } from '@/components/common/url-params';
import { useSheetParam } from '@/components/common/use-sheet-param';
import { OUTCOME_LOOKS } from '@/components/events/outcome-looks';
import { REQUEST_OUTCOMES, type RequestSummary } from '@/lib/sources/request-schema';
import { REQUEST_LOOKS } from './looks';
import { useKindName } from './queries';
import { RequestSheet } from './request-sheet';

function describeRequest({ events: [first], eventCount, reason }: RequestSummary): string {
  if (reason || !first) return reason ?? 'No events';
  return eventCount > 1 ? `${first.title}, and ${eventCount - 1} more` : first.title;
}

function FirstResult({
  request: {
    events: [first],
  },
}: {
  request: RequestSummary;
}): ReactNode {
  return (
    first && (
      <Link
        className="link"
        prefetch={false}
        href={first.incidentId ? `/incidents/${first.incidentId}` : `/events?event=${first.id}`}
      >
        {first.incidentId ? 'Incident' : 'Event'} · {OUTCOME_LOOKS[first.outcome].label.toLowerCase()}
      </Link>
    )
  );
}

function columnsWith(kindName: (id: string) => string): Column<RequestSummary>[] {
  const badge = ({ outcome }: RequestSummary): ReactNode => <StateBadge {...REQUEST_LOOKS[outcome]} />;
  return [
    { header: 'Outcome', className: 'w-32', hideBelow: 'md', cell: badge },
    {
      header: 'Request',
      primary: true,
      cell: (request) => (
        <>
          {describeRequest(request)}
          <NarrowLine>
            {badge(request)}
            <Time value={request.receivedAt} />
          </NarrowLine>
        </>
      ),
    },
    {
      header: 'Result',
      className: 'w-44',
      hideBelow: 'sm',
      cell: (request) => <FirstResult request={request} />,
    },
    {
      header: 'Read as',
      className: 'w-40 text-muted-foreground',
      hideBelow: 'lg',
      cell: ({ format }) => format && format !== 'auto' && kindName(format),
    },
    {
      header: 'Received',
      className: 'w-36 text-muted-foreground',
      hideBelow: 'md',
      cell: ({ receivedAt }) => <Time value={receivedAt} format="exact" />,
    },
  ];
}

export function RequestLog({ sourceId }: { sourceId: string }): ReactNode {
  const canOpen = useHasRole('admin');
  const [outcome, setOutcome] = useQueryState('outcome', choicesParam(REQUEST_OUTCOMES));
  const requests = useApiPages<RequestSummary>(`/sources/${sourceId}/requests`, { outcome });
  const sheet = useSheetParam('request');
  const clear = outcome.length > 0 && (() => void setOutcome(null));
  return (
    <div className="flex flex-col gap-3">
      <FilterBar onClear={clear}>
        <ChoiceFilter
          label="Outcome"
          options={optionsOf(REQUEST_LOOKS)}
          value={outcome}
          onChange={(chosen) => void setOutcome(chosen)}
        />
      </FilterBar>
      <DataTable
        keys
        label="Recent requests"
        columns={columnsWith(useKindName())}
        rows={requests}
        {...(canOpen && sheet.rowLinks)}
        empty={
          clear ? (
            <NoMatchState noun="requests" onClear={clear} />
          ) : (
            <EmptyState
              icon={Inbox}
              title="No recent requests"
              description="Each one appears here as it arrives."
            />
          )
        }
      />
      {canOpen && <RequestSheet sourceId={sourceId} id={sheet.id} onClose={sheet.close} />}
    </div>
  );
}
