'use client';

import type { ReactNode } from 'react';
import { ALERT_LOOKS, SeverityBadge, StateBadge } from '@/components/common/badges';
import { type Column, DataTable } from '@/components/common/data-table';
import { Time } from '@/components/common/time';
import type { AlertView } from '@/lib/incidents/schema';

const COLUMNS: Column<AlertView>[] = [
  { header: 'Status', className: 'w-28', cell: ({ status }) => <StateBadge {...ALERT_LOOKS[status]} /> },
  { header: 'Alert', primary: true, cell: ({ title }) => title },
  {
    header: 'Severity',
    className: 'w-24',
    hideBelow: 'sm',
    cell: ({ severity }) => <SeverityBadge severity={severity} />,
  },
  {
    header: 'Events',
    className: 'w-16 text-right text-muted-foreground tabular-nums',
    hideBelow: 'sm',
    cell: ({ eventCount }) => eventCount,
  },
  {
    header: 'Last seen',
    className: 'w-26 text-muted-foreground',
    hideBelow: 'sm',
    cell: ({ lastSeenAt }) => <Time value={lastSeenAt} />,
  },
];

export function AlertTable({ alerts }: { alerts: AlertView[] }): ReactNode {
  return (
    <DataTable
      label="Alerts"
      columns={COLUMNS}
      rows={alerts}
      rowHref={({ dedupKey }) => `/events?${new URLSearchParams({ q: dedupKey }).toString()}`}
    />
  );
}
