import { StateBadge } from '@/components/common/badges';
import { type Column, NarrowLine } from '@/components/common/data-table';
import { Time } from '@/components/common/time';
import type { RunTrigger, RunView } from '@/lib/workflows/schema';
import { describeElapsed, RUN_LOOKS, TRIGGER_LOOKS } from '../looks';

const IMPERSONAL: Partial<Record<RunTrigger, string>> = { event: 'an event', timetable: 'its timetable' };

export function starterOf({ trigger, startedBy }: RunView): string {
  return IMPERSONAL[trigger] ?? startedBy;
}

export function durationOf({ startedAt, finishedAt }: RunView): string | null {
  return finishedAt && describeElapsed(Date.parse(finishedAt) - Date.parse(startedAt));
}

export const RUN_COLUMNS: Column<RunView>[] = [
  {
    header: 'Status',
    className: 'w-30',
    hideBelow: 'md',
    cell: ({ status }) => <StateBadge {...RUN_LOOKS[status]} />,
  },
  {
    header: 'Run',
    primary: true,
    cell: ({ number, workflowName, status, error, startedAt }) => (
      <>
        <span className="font-normal text-muted-foreground">#{number}</span> {workflowName}
        {error && <span className="ml-1 font-normal text-muted-foreground"> {error}</span>}
        <NarrowLine>
          <StateBadge {...RUN_LOOKS[status]} />
          <Time value={startedAt} />
        </NarrowLine>
      </>
    ),
  },
  {
    header: 'Started by',
    className: 'w-48',
    hideBelow: 'lg',
    cell: (run) => (run.trigger in IMPERSONAL ? TRIGGER_LOOKS[run.trigger].label : run.startedBy),
  },
  { header: 'Took', className: 'w-24 text-muted-foreground tabular-nums', hideBelow: 'md', cell: durationOf },
  {
    header: 'Started',
    className: 'w-36 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ startedAt }) => <Time value={startedAt} format="exact" />,
  },
];
