import Link from 'next/link';
import type { ReactNode } from 'react';
import { ALERT_LOOKS, SeverityBadge, StateBadge } from '@/components/common/badges';
import { type Column, NarrowLine } from '@/components/common/data-table';
import { Time } from '@/components/common/time';
import { DELETED_SOURCE } from '@/components/sources/source-link';
import type { AlertSummary } from '@/lib/alerts/schema';

export function IncidentLink({ incidentNumber }: Pick<AlertSummary, 'incidentNumber'>): ReactNode {
  return (
    <Link className="link tabular-nums" href={`/incidents/${incidentNumber}`} prefetch={false}>
      <span className="sr-only">Incident </span>#{incidentNumber}
    </Link>
  );
}

export const ALERT_COLUMNS: Column<AlertSummary>[] = [
  {
    header: 'Severity',
    className: 'w-24',
    hideBelow: 'md',
    cell: ({ severity }) => <SeverityBadge severity={severity} />,
  },
  {
    header: 'Alert',
    primary: true,
    cell: ({ title, flapping, status, severity, firedAt }) => (
      <>
        {title}
        {flapping && <span className="ml-1 font-normal text-muted-foreground"> flapping</span>}
        <NarrowLine>
          <StateBadge {...ALERT_LOOKS[status]} />
          <SeverityBadge severity={severity} />
          <Time value={firedAt} />
        </NarrowLine>
      </>
    ),
  },
  {
    header: 'Status',
    className: 'w-28',
    hideBelow: 'md',
    cell: ({ status }) => <StateBadge {...ALERT_LOOKS[status]} />,
  },
  { header: 'Incident', className: 'relative w-22', hideBelow: 'md', cell: IncidentLink },
  {
    header: 'Source',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'lg',
    cell: ({ sourceName }) => sourceName ?? DELETED_SOURCE,
  },
  {
    header: 'Events',
    className: 'w-18 text-muted-foreground tabular-nums',
    hideBelow: 'lg',
    cell: ({ eventCount }) => eventCount.toLocaleString('en'),
  },
  {
    header: 'Fired',
    className: 'w-28 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ firedAt }) => <Time value={firedAt} />,
  },
];
