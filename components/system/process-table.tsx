import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { Time } from '@/components/common/time';
import type { ProcessView } from '@/lib/system/schema';
import { describeBytes, describeLag } from '@/lib/system/units';

const ROLE_NAMES = { web: 'Web', worker: 'Worker' };
const ALIVE: StateLook = { tone: 'success', icon: CircleCheck, label: 'Alive' };
const GONE: StateLook = { tone: 'critical', icon: CircleX, label: 'Gone' };
const FIGURE = 'w-24 text-right tabular-nums';

const COLUMNS: Column<ProcessView>[] = [
  {
    header: 'Process',
    cell: ({ role, host, pid, memoryBytes, eventLoopLagMs, seenAt }) => (
      <div className="py-2">
        <div className="truncate" title={host}>
          <span className="mr-2 font-medium">{ROLE_NAMES[role]}</span>{' '}
          <span className="text-muted-foreground">
            {pid} on {host}
          </span>
        </div>
        <NarrowLine>
          <span>{describeBytes(memoryBytes)}</span>
          <span>lag {describeLag(eventLoopLagMs)}</span>
          <span>
            seen <Time value={seenAt} />
          </span>
        </NarrowLine>
      </div>
    ),
  },
  { header: 'State', className: 'w-24', cell: ({ alive }) => <StateBadge {...(alive ? ALIVE : GONE)} /> },
  { header: 'Version', className: 'w-24', hideBelow: 'lg', cell: ({ version }) => version },
  {
    header: 'Started',
    className: 'w-28',
    hideBelow: 'md',
    cell: ({ startedAt }) => <Time value={startedAt} />,
  },
  { header: 'Last seen', className: 'w-28', hideBelow: 'md', cell: ({ seenAt }) => <Time value={seenAt} /> },
  {
    header: 'Memory',
    className: FIGURE,
    hideBelow: 'md',
    cell: ({ memoryBytes }) => describeBytes(memoryBytes),
  },
  {
    header: 'Lag',
    className: FIGURE,
    hideBelow: 'md',
    cell: ({ eventLoopLagMs }) => describeLag(eventLoopLagMs),
  },
];

export function ProcessTable({ processes }: { processes: ProcessView[] }): ReactNode {
  return <DataTable label="Processes" columns={COLUMNS} rows={processes} />;
}
