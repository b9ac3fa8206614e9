'use client';

import { Siren } from 'lucide-react';
import { useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { INCIDENT_LOOKS, optionsOf } from '@/components/common/badges';
import { KeyHints } from '@/components/common/key-hints';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import {
  ChoiceFilter,
  FilterBar,
  FilterChips,
  SearchFilter,
  SeverityFilter,
  timeLabel,
} from '@/components/common/url-filters';
import {
  choicesParam,
  flagParam,
  hasFilters,
  instantParam,
  searchParam,
} from '@/components/common/url-params';
import { useSelection } from '@/components/common/use-selection';
import { SEVERITIES } from '@/lib/events/severity';
import { INCIDENT_STATUSES, type IncidentSummary } from '@/lib/incidents/schema';
import { ACTION_LOOKS } from './action-looks';
import { BulkActions } from './bulk-actions';
import { IncidentTable } from './incident-table';

const FILTERS = {
  q: searchParam,
  status: choicesParam(INCIDENT_STATUSES),
  severity: choicesParam(SEVERITIES),
  since: instantParam,
  until: instantParam,
  wasAcknowledged: flagParam,
};

const CHIPS = {
  since: timeLabel('Opened since'),
  until: timeLabel('Opened before'),
  wasAcknowledged: (flag: string) => (flag === 'true' ? 'Was acknowledged' : 'Never acknowledged'),
};

const ACTION_KEYS = {
  X: 'Select',
  ...Object.fromEntries(Object.values(ACTION_LOOKS).map(({ key, label }) => [key, label])),
};

export function IncidentList(): ReactNode {
  const canAct = useHasRole('responder');
  const [filters, setFilters] = useQueryStates(FILTERS);
  const incidents = useApiPages<IncidentSummary>('/incidents', filters);
  const selection = useSelection(incidents.data);
  const clear = hasFilters(filters) && (() => void setFilters(null));
  return (
    <>
      <PageHeader title="Incidents" description="What has fired, and who has it in hand." />
      <FilterBar onClear={clear}>
        <SearchFilter
          label="Search title or #number"
          value={filters.q}
          onChange={(q) => void setFilters({ q })}
        />
        <ChoiceFilter
          label="Status"
          options={optionsOf(INCIDENT_LOOKS)}
          value={filters.status}
          onChange={(status) => void setFilters({ status })}
        />
        <SeverityFilter value={filters.severity} onChange={(severity) => void setFilters({ severity })} />
        <FilterChips labels={CHIPS} filters={filters} onChange={setFilters} />
      </FilterBar>
      <IncidentTable
        label="Incidents"
        rows={incidents}
        selection={canAct ? selection : undefined}
        keys
        empty={
          clear ? (
            <NoMatchState noun="incidents" onClear={clear} />
          ) : (
            <EmptyState
              icon={Siren}
              title="No incidents yet"
              description="An event with the status “firing” opens one. Repeats of the same alert join it."
            />
          )
        }
      />
      {Boolean(incidents.data?.length) && (
        <KeyHints keys={{ 'J K': 'Move', Enter: 'Open', ...(canAct && ACTION_KEYS) }} />
      )}
      {canAct && <BulkActions selection={selection} />}
    </>
  );
}
