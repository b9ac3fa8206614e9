'use client';

import { ListChecks } from 'lucide-react';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { formatMs } from '@/components/charts/series';
import { useApiPages } from '@/components/common/api';
import { optionsOf, StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { ChoiceFilter } from '@/components/common/url-filters';
import { choicesParam } from '@/components/common/url-params';
import { CHECK_STATUSES, type MonitorResultView, type MonitorView } from '@/lib/monitors/schema';
import { RESULT_LOOKS } from './looks';
import { POLL_MS } from './queries';

const badge = ({ status }: MonitorResultView): ReactNode => <StateBadge {...RESULT_LOOKS[status]} quiet />;
const time = ({ at }: MonitorResultView): ReactNode => <Time value={at} format="exact" />;

const COLUMNS: Column<MonitorResultView>[] = [
  { header: 'Time', className: 'w-36 text-muted-foreground', hideBelow: 'md', cell: time },
  { header: 'Status', className: 'w-26', hideBelow: 'md', cell: badge },
  {
    header: 'Finding',
    className: 'wrap-anywhere whitespace-normal',
    cell: (result) => (
      <div className="py-2">
        {result.summary}
        <NarrowLine>
          {badge(result)}
          {time(result)}
          {result.latencyMs !== null && <span>{formatMs(result.latencyMs)}</span>}
        </NarrowLine>
      </div>
    ),
  },
];

function durationColumn(header: string, field: 'latencyMs' | 'lateMs'): Column<MonitorResultView> {
  return {
    header,
    className: 'w-28 text-right text-muted-foreground tabular-nums',
    hideBelow: 'md',
    cell: ({ [field]: milliseconds }) => milliseconds !== null && formatMs(milliseconds),
  };
}

const POLLED_COLUMNS = [
  ...COLUMNS,
  durationColumn('Latency', 'latencyMs'),
  durationColumn('Started late', 'lateMs'),
];

export function ResultLog({ monitor: { id, reported } }: { monitor: MonitorView }): ReactNode {
  const [status, setStatus] = useQueryState('status', choicesParam(CHECK_STATUSES));
  const results = useApiPages<MonitorResultView>(`/monitors/${id}/results`, { status, limit: 20 }, POLL_MS);
  const filter = (
    <ChoiceFilter
      label="Status"
      options={optionsOf(RESULT_LOOKS)}
      value={status}
      onChange={(chosen) => void setStatus(chosen)}
    />
  );
  return (
    <Section title="Recent results" action={filter}>
      <DataTable
        label="Recent results"
        columns={reported ? COLUMNS : POLLED_COLUMNS}
        rows={results}
        empty={
          status.length > 0 ? (
            <NoMatchState noun="results" onClear={() => void setStatus(null)} />
          ) : (
            <EmptyState
              icon={ListChecks}
              title={reported ? 'Its URL has not been called yet' : 'Not checked yet'}
            />
          )
        }
      />
    </Section>
  );
}
