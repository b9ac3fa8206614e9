'use client';

import { Inbox } from 'lucide-react';
import Link from 'next/link';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { useApiPages } from '@/components/common/api';
import { optionsOf, StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { ChoiceFilter, FilterBar } from '@/components/common/url-filters';
import { choicesParam } from '@/components/common/url-params';
import { type RequestView, ROW_STATES } from '@/lib/interface-table/schema';
import { ROW_LOOKS } from './looks';

function Summary({
  request: { recId, title, message, state, deliveryId, runId },
}: {
  request: RequestView;
}): ReactNode {
  const href = runId ? `/runs/${runId}` : deliveryId && `/deliveries?delivery=${deliveryId}`;
  const name = title || `Row ${recId}`;
  return (
    <>
      {href ? (
        <Link href={href} prefetch={false} className="link font-medium">
          {name}
        </Link>
      ) : (
        <span className="font-medium">{name}</span>
      )}
      <span className="block text-xs wrap-anywhere whitespace-normal text-muted-foreground">{message}</span>
      <NarrowLine>
        <StateBadge {...ROW_LOOKS[state]} />
        rec_id {recId}
      </NarrowLine>
    </>
  );
}

const COLUMNS: Column<RequestView>[] = [
  {
    header: 'State',
    className: 'w-32',
    hideBelow: 'md',
    cell: ({ state }) => <StateBadge {...ROW_LOOKS[state]} />,
  },
  { header: 'Request', className: 'py-2', cell: (request) => <Summary request={request} /> },
  {
    header: 'rec_id',
    className: 'w-28 text-muted-foreground tabular-nums',
    hideBelow: 'md',
    cell: ({ recId }) => recId,
  },
  {
    header: 'Taken',
    className: 'w-36 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ createdAt }) => <Time value={createdAt} format="exact" />,
  },
];

export function RequestList({ dataSourceId }: { dataSourceId: string }): ReactNode {
  const [state, setState] = useQueryState('state', choicesParam(ROW_STATES));
  const requests = useApiPages<RequestView>(`/data-sources/${dataSourceId}/interface/requests`, {
    state: state[0],
  });
  const clear = state.length > 0 && (() => void setState(null));
  const options = optionsOf(ROW_LOOKS).filter(({ value }) => value !== 'A');
  return (
    <div className="flex flex-col gap-3">
      <FilterBar onClear={clear}>
        <ChoiceFilter
          single
          label="State"
          options={options}
          value={state}
          onChange={(chosen) => void setState(chosen)}
        />
      </FilterBar>
      <DataTable
        label="Recent requests"
        columns={COLUMNS}
        rows={requests}
        empty={
          clear ? (
            <NoMatchState noun="requests" onClear={clear} />
          ) : (
            <EmptyState
              icon={Inbox}
              title="No requests in the last week"
              description="Each row appears here once it is taken. The Set-up tab has an INSERT to try."
            />
          )
        }
      />
    </div>
  );
}
