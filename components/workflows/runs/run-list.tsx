'use client';

import { History } from 'lucide-react';
import Link from 'next/link';
import { parseAsStringLiteral, useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { optionsOf } from '@/components/common/badges';
import { DataTable } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import {
  ChoiceFilter,
  FilterBar,
  FilterChips,
  SearchFilter,
  timeLabel,
} from '@/components/common/url-filters';
import { choicesParam, hasFilters, idParam, instantParam, searchParam } from '@/components/common/url-params';
import { useSelection } from '@/components/common/use-selection';
import { Button } from '@/components/ui/button';
import { RUN_STATUSES, RUN_TRIGGERS, type RunView } from '@/lib/workflows/run-schema';
import { RUN_LOOKS, TRIGGER_LOOKS } from '../looks';
import { useAllWorkflows } from '../queries';
import { RetrySelection } from './run-actions';
import { RUN_COLUMNS } from './run-columns';

const FILTERS = {
  q: searchParam,
  status: choicesParam(RUN_STATUSES),
  trigger: choicesParam(RUN_TRIGGERS),
  workflowId: idParam,
  incidentId: idParam,
  since: instantParam,
  dryRun: parseAsStringLiteral(['true']),
};

const CHIPS = { incidentId: 'One incident', since: timeLabel('Since') };

const FIRST_USE = (
  <EmptyState icon={History} title="Nothing has run yet" description="Each run of a workflow appears here.">
    <Button asChild variant="outline">
      <Link href="/workflows">Go to workflows</Link>
    </Button>
  </EmptyState>
);

export function RunList(): ReactNode {
  const canRetry = useHasRole('responder');
  const [filters, setFilters] = useQueryStates(FILTERS);
  const runs = useApiPages<RunView>('/runs', filters);
  const workflows = useAllWorkflows().data ?? [];
  const selection = useSelection(runs.data);
  const clear = hasFilters(filters) && (() => void setFilters(null));
  return (
    <>
      <PageHeader title="Runs" description="Every run of a workflow, with what each step did." />
      <FilterBar onClear={clear}>
        <SearchFilter
          label="Search name, # or trace id"
          value={filters.q}
          onChange={(q) => void setFilters({ q })}
        />
        <ChoiceFilter
          label="Status"
          options={optionsOf(RUN_LOOKS)}
          value={filters.status}
          onChange={(status) => void setFilters({ status })}
        />
        <ChoiceFilter
          label="Workflow"
          single
          options={workflows.map(({ id, name }) => ({ value: id, label: name }))}
          value={filters.workflowId ? [filters.workflowId] : []}
          onChange={([id]) => void setFilters({ workflowId: id ?? null })}
        />
        <ChoiceFilter
          label="Trigger"
          options={optionsOf(TRIGGER_LOOKS)}
          value={filters.trigger}
          onChange={(trigger) => void setFilters({ trigger })}
        />
        <ChoiceFilter
          label="Show"
          single
          options={[{ value: 'true', label: 'Dry runs' }]}
          value={filters.dryRun ? [filters.dryRun] : []}
          onChange={([dryRun]) => void setFilters({ dryRun: dryRun ?? null })}
        />
        <FilterChips labels={CHIPS} filters={filters} onChange={setFilters} />
      </FilterBar>
      <DataTable<RunView>
        label="Runs"
        columns={RUN_COLUMNS}
        rows={runs}
        selection={canRetry ? selection : undefined}
        rowName={({ number }) => `run #${number}`}
        rowHref={({ id }) => `/runs/${id}`}
        keys
        empty={clear ? <NoMatchState noun="runs" onClear={clear} /> : FIRST_USE}
      />
      <RetrySelection selection={selection} />
    </>
  );
}
