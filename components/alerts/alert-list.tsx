'use client';

import { Flame } from 'lucide-react';
import { useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { ALERT_LOOKS, optionsOf } from '@/components/common/badges';
import { DataTable } from '@/components/common/data-table';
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
import { choicesParam, hasFilters, idParam, instantParam, searchParam } from '@/components/common/url-params';
import { useSelection } from '@/components/common/use-selection';
import { useSheetParam } from '@/components/common/use-sheet-param';
import type { AlertSummary } from '@/lib/alerts/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { ALERT_STATUSES } from '@/lib/incidents/schema';
import { AlertSheet } from './alert-sheet';
import { ALERT_COLUMNS } from './columns';
import { ResolveSelection } from './resolve';

const FILTERS = {
  q: searchParam,
  status: choicesParam(ALERT_STATUSES),
  severity: choicesParam(SEVERITIES),
  incidentId: idParam,
  source: searchParam,
  dedupKey: searchParam,
  since: instantParam,
};

const CHIPS = {
  incidentId: 'One incident',
  source: 'One source',
  dedupKey: (key: string) => `Key: ${key}`,
  since: timeLabel('Fired since'),
};

export function AlertList(): ReactNode {
  const canAct = useHasRole('responder');
  const [filters, setFilters] = useQueryStates(FILTERS);
  const alerts = useApiPages<AlertSummary>('/alerts', filters);
  const selection = useSelection(alerts.data);
  const sheet = useSheetParam('alert');
  const clear = hasFilters(filters) && (() => void setFilters(null));
  return (
    <>
      <PageHeader
        title="Alerts"
        description="A row for each time that a condition fired. An incident ends with its last alert."
      />
      <FilterBar onClear={clear}>
        <SearchFilter
          label="Search title, key or id"
          value={filters.q}
          onChange={(q) => void setFilters({ q })}
        />
        <ChoiceFilter
          label="Status"
          options={optionsOf(ALERT_LOOKS)}
          value={filters.status}
          onChange={(status) => void setFilters({ status })}
        />
        <SeverityFilter value={filters.severity} onChange={(severity) => void setFilters({ severity })} />
        <FilterChips labels={CHIPS} filters={filters} onChange={setFilters} />
      </FilterBar>
      <DataTable<AlertSummary>
        label="Alerts"
        columns={ALERT_COLUMNS}
        rows={alerts}
        selection={canAct ? selection : undefined}
        rowName={({ title }) => title}
        keys
        {...sheet.rowLinks}
        empty={
          clear ? (
            <NoMatchState noun="alerts" onClear={clear} />
          ) : (
            <EmptyState
              icon={Flame}
              title="Nothing has fired yet"
              description="An event with the status “firing” starts an alert, and so does a failing monitor."
            />
          )
        }
      />
      {Boolean(alerts.data?.length) && (
        <KeyHints keys={{ 'J K': 'Move', Enter: 'Open', ...(canAct && { X: 'Select', R: 'Resolve' }) }} />
      )}
      {canAct && <ResolveSelection selection={selection} />}
      <AlertSheet id={sheet.id} onClose={sheet.close} />
    </>
  );
}
