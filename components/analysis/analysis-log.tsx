'use client';

import { CircleCheck, Lightbulb, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { useApiPages } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { DetailSheet } from '@/components/common/detail-sheet';
import { Fact, Facts } from '@/components/common/facts';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { FilterBar, FilterChips, timeLabel } from '@/components/common/url-filters';
import { flagParam, hasFilters, instantParam } from '@/components/common/url-params';
import { useSheetParam } from '@/components/common/use-sheet-param';
import type { AnalysisView } from '@/lib/analysis/schema';
import { Advice, authorOf } from './advice';

type Stored = AnalysisView & { id: string };

function Outcome({ fallbackReason }: AnalysisView): ReactNode {
  return fallbackReason ? (
    <StateBadge tone="warning" icon={TriangleAlert} label="Fell back" />
  ) : (
    <StateBadge tone="success" icon={CircleCheck} label="Done" />
  );
}

const COLUMNS: Column<Stored>[] = [
  { header: 'Outcome', className: 'w-28', cell: (row) => <Outcome {...row} /> },
  {
    header: 'About',
    primary: true,
    cell: (row) => (
      <>
        {row.title}
        <NarrowLine>
          <Time value={row.createdAt} />
        </NarrowLine>
      </>
    ),
  },
  { header: 'By', className: 'w-60', hideBelow: 'lg', cell: authorOf },
  {
    header: 'Tokens',
    className: 'w-24 text-muted-foreground tabular-nums',
    hideBelow: 'md',
    cell: (row) => (row.inputTokens + row.outputTokens).toLocaleString('en'),
  },
  {
    header: 'When',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'md',
    cell: (row) => <Time value={row.createdAt} />,
  },
];

function Details({ analysis }: { analysis: Stored }): ReactNode {
  const { incidentId, runId, inputTokens, outputTokens, durationMs } = analysis;
  return (
    <>
      <Advice analysis={analysis} />
      <Facts>
        <Fact label="By">{authorOf(analysis)}</Fact>
        <Fact label="Tokens">{`${inputTokens} in, ${outputTokens} out`}</Fact>
        <Fact label="Took">{`${durationMs} ms`}</Fact>
        <Fact label="Incident">
          {incidentId && (
            <Link className="link" href={`/incidents/${incidentId}`}>
              Open the incident
            </Link>
          )}
        </Fact>
        <Fact label="Run">
          {runId && (
            <Link className="link" href={`/runs/${runId}`}>
              Open the run
            </Link>
          )}
        </Fact>
      </Facts>
    </>
  );
}

const FILTERS = { since: instantParam, fellBack: flagParam };

const CHIPS = {
  since: timeLabel('Since'),
  fellBack: (flag: string) => (flag === 'true' ? 'Fell back' : 'Did not fall back'),
};

export function AnalysisLog(): ReactNode {
  const [filters, setFilters] = useQueryStates(FILTERS);
  const rows = useApiPages<Stored>('/analyses', filters);
  const clear = hasFilters(filters) && (() => void setFilters(null));
  const sheet = useSheetParam('analysis');
  return (
    <Section title="Analyses" description="Those that a workflow or a person asked for.">
      {clear && (
        <FilterBar>
          <FilterChips labels={CHIPS} filters={filters} onChange={setFilters} />
        </FilterBar>
      )}
      <DataTable
        label="Analyses"
        rows={rows}
        columns={COLUMNS}
        {...sheet.rowLinks}
        empty={
          clear ? (
            <NoMatchState noun="analyses" onClear={clear} />
          ) : (
            <EmptyState
              icon={Lightbulb}
              title="None yet"
              description="Add an Analyse step to a workflow, or ask a provider from an incident’s page."
            />
          )
        }
      />
      <DetailSheet<Stored>
        path={sheet.id && `/analyses/${sheet.id}`}
        noun="Analysis"
        badges={(row) => <Outcome {...row} />}
        onClose={sheet.close}
      >
        {(analysis) => <Details analysis={analysis} />}
      </DetailSheet>
    </Section>
  );
}
