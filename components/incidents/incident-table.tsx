'use client';

import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { IncidentStatusBadge, SeverityBadge } from '@/components/common/badges';
import { type Column, DataTable, type DataTableProps, NarrowLine } from '@/components/common/data-table';
import { Time } from '@/components/common/time';
import { DELETED_SOURCE } from '@/components/sources/source-link';
import type { IncidentSummary } from '@/lib/incidents/schema';
import { MutedBadge } from './quiet-notices';
import { RowActions } from './row-actions';

const COLUMNS: Column<IncidentSummary>[] = [
  {
    header: 'Severity',
    className: 'w-24',
    hideBelow: 'md',
    cell: ({ severity }) => <SeverityBadge severity={severity} />,
  },
  {
    header: 'Incident',
    primary: true,
    cell: (incident) => {
      const { number, title, severity, status, openedAt, alertCount, firingCount } = incident;
      return (
        <>
          <span className="mr-1 font-normal text-muted-foreground tabular-nums">#{number}</span>{' '}
          <MutedBadge incident={incident} />
          {title}
          {alertCount > 1 && (
            <span className="ml-1 font-normal text-muted-foreground">
              {' '}
              {firingCount > 0 ? `${firingCount} of ${alertCount} firing` : `${alertCount} alerts`}
            </span>
          )}
          <NarrowLine>
            <IncidentStatusBadge status={status} />
            <SeverityBadge severity={severity} />
            <Time value={openedAt} />
          </NarrowLine>
        </>
      );
    },
  },
  {
    header: 'Status',
    className: 'w-34',
    hideBelow: 'md',
    cell: ({ status }) => <IncidentStatusBadge status={status} />,
  },
  {
    header: 'Source',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'lg',
    cell: ({ sourceName }) => sourceName ?? DELETED_SOURCE,
  },
  {
    header: 'Opened',
    className: 'w-26 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ openedAt }) => <Time value={openedAt} />,
  },
];

const ACTIONS: Column<IncidentSummary> = {
  header: 'Actions',
  hideHeader: true,
  className: 'w-42',
  hideBelow: 'md',
  cell: (incident) => <RowActions incident={incident} />,
};

export function IncidentTable(props: Omit<DataTableProps<IncidentSummary>, 'columns'>): ReactNode {
  const columns = useHasRole('responder') ? [...COLUMNS, ACTIONS] : COLUMNS;
  return (
    <DataTable
      columns={columns}
      rowHref={({ number }) => `/incidents/${number}`}
      rowName={({ number }) => `#${number}`}
      {...props}
    />
  );
}
