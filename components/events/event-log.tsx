'use client';

import { Activity } from 'lucide-react';
import { useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { useApiPages } from '@/components/common/api';
import { optionsOf, SeverityBadge, StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import {
  ChoiceFilter,
  FilterBar,
  FilterChips,
  SearchFilter,
  SeverityFilter,
} from '@/components/common/url-filters';
import { choicesParam, hasFilters, idParam, searchParam } from '@/components/common/url-params';
import { useSheetParam } from '@/components/common/use-sheet-param';
import { DELETED_SOURCE } from '@/components/sources/source-link';
import { EVENT_OUTCOMES, type EventView } from '@/lib/events/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { EventSheet } from './event-sheet';
import { OUTCOME_LOOKS } from './outcome-looks';

const FILTERS = {
  q: searchParam,
  outcome: choicesParam(EVENT_OUTCOMES),
  severity: choicesParam(SEVERITIES),
  incidentId: idParam,
};

const COLUMNS: Column<EventView>[] = [
  {
    header: 'Severity',
    className: 'w-24',
    hideBelow: 'md',
    cell: ({ severity }) => <SeverityBadge severity={severity} />,
  },
  {
    header: 'Event',
    primary: true,
    cell: ({ title, outcome, severity, receivedAt }) => (
      <>
        {title}
        <NarrowLine>
          <StateBadge {...OUTCOME_LOOKS[outcome]} />
          <SeverityBadge severity={severity} />
          <Time value={receivedAt} />
        </NarrowLine>
      </>
    ),
  },
  {
    header: 'Outcome',
    className: 'w-34',
    hideBelow: 'md',
    cell: ({ outcome }) => <StateBadge {...OUTCOME_LOOKS[outcome]} />,
  },
  { header: 'Type', className: 'w-36 text-muted-foreground', hideBelow: 'lg', cell: ({ type }) => type },
  {
    header: 'Source',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'lg',
    cell: ({ sourceName }) => sourceName ?? DELETED_SOURCE,
  },
  {
    header: 'Received',
    className: 'w-36 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ receivedAt }) => <Time value={receivedAt} format="exact" />,
  },
];

export function EventLog(): ReactNode {
  const [filters, setFilters] = useQueryStates(FILTERS);
  const events = useApiPages<EventView>('/events', filters);
  const sheet = useSheetParam('event');
  const clear = hasFilters(filters) && (() => void setFilters(null));
  return (
    <>
      <PageHeader title="Events" description="Everything that came in, and what became of it." />
      <FilterBar onClear={clear}>
        <SearchFilter
          label="Search title, key or trace id"
          value={filters.q}
          onChange={(q) => void setFilters({ q })}
        />
        <ChoiceFilter
          label="Outcome"
          options={optionsOf(OUTCOME_LOOKS)}
          value={filters.outcome}
          onChange={(outcome) => void setFilters({ outcome })}
        />
        <SeverityFilter value={filters.severity} onChange={(severity) => void setFilters({ severity })} />
        <FilterChips labels={{ incidentId: 'One incident' }} filters={filters} onChange={setFilters} />
      </FilterBar>
      <DataTable
        label="Events"
        columns={COLUMNS}
        rows={events}
        keys
        {...sheet.rowLinks}
        empty={
          clear ? (
            <NoMatchState noun="events" onClear={clear} />
          ) : (
            <EmptyState
              icon={Activity}
              title="No events yet"
              description="Post one to /api/v1/events with an API key. The overview has a line to copy."
            />
          )
        }
      />
      <EventSheet id={sheet.id} onClose={sheet.close} />
    </>
  );
}
