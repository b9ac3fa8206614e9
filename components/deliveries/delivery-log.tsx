'use client';

import { Download, Send } from 'lucide-react';
import { useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { apiUrl, useApiPages } from '@/components/common/api';
import { DELIVERY_LOOKS, optionsOf } from '@/components/common/badges';
import { DataTable } from '@/components/common/data-table';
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
  idParam,
  instantParam,
  searchParam,
} from '@/components/common/url-params';
import { useAllChannels } from '@/components/channels/queries';
import { useSelection } from '@/components/common/use-selection';
import { useSheetParam } from '@/components/common/use-sheet-param';
import { Button } from '@/components/ui/button';
import { DELIVERY_STATUSES, type DeliveryView } from '@/lib/deliveries/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { destinationOf, LOG_COLUMNS } from './columns';
import { DeliverySheet } from './delivery-sheet';
import { ReplayFailedDialog, ReplaySelection } from './replay';

const FILTERS = {
  q: searchParam,
  status: choicesParam(DELIVERY_STATUSES),
  severity: choicesParam(SEVERITIES),
  channelId: idParam,
  recipientId: idParam,
  incidentId: idParam,
  eventId: idParam,
  digestId: idParam,
  since: instantParam,
  until: instantParam,
  failedSince: instantParam,
  code: searchParam,
  channelKind: searchParam,
  billed: flagParam,
};

const CHIPS = {
  recipientId: 'One recipient',
  incidentId: 'One incident',
  eventId: 'One event',
  digestId: 'Carried by one digest',
  since: timeLabel('Since'),
  until: timeLabel('Before'),
  failedSince: timeLabel('Failed since'),
  code: (code: string) => `Cause: ${code}`,
  channelKind: (kind: string) => `Kind: ${kind}`,
  billed: (flag: string) => (flag === 'true' ? 'Billed' : 'Not billed'),
};

export function DeliveryLog(): ReactNode {
  const canReplay = useHasRole('responder');
  const [filters, setFilters] = useQueryStates(FILTERS);
  const deliveries = useApiPages<DeliveryView>('/deliveries', filters);
  const channels = useAllChannels().data ?? [];
  const selection = useSelection(deliveries.data);
  const sheet = useSheetParam('delivery');
  const clear = hasFilters(filters) && (() => void setFilters(null));
  return (
    <>
      <PageHeader title="Deliveries" description="Every message, with each attempt to send it.">
        {canReplay && <ReplayFailedDialog channelId={filters.channelId} />}
        <Button asChild variant="outline">
          <a href={apiUrl('/deliveries/export', filters)} download>
            <Download />
            Export CSV
          </a>
        </Button>
      </PageHeader>
      <FilterBar onClear={clear}>
        <SearchFilter
          label="Search title, channel or id"
          value={filters.q}
          onChange={(q) => void setFilters({ q })}
        />
        <ChoiceFilter
          label="Status"
          options={optionsOf(DELIVERY_LOOKS)}
          value={filters.status}
          onChange={(status) => void setFilters({ status })}
        />
        <ChoiceFilter
          label="Channel"
          single
          options={channels.map(({ id, name }) => ({ value: id, label: name }))}
          value={filters.channelId ? [filters.channelId] : []}
          onChange={([id]) => void setFilters({ channelId: id ?? null })}
        />
        <SeverityFilter value={filters.severity} onChange={(severity) => void setFilters({ severity })} />
        <FilterChips labels={CHIPS} filters={filters} onChange={setFilters} />
      </FilterBar>
      <DataTable<DeliveryView>
        label="Deliveries"
        columns={LOG_COLUMNS}
        rows={deliveries}
        selection={canReplay ? selection : undefined}
        rowName={(delivery) => `${delivery.title} to ${destinationOf(delivery)}`}
        keys
        {...sheet.rowLinks}
        empty={
          clear ? (
            <NoMatchState noun="deliveries" onClear={clear} />
          ) : (
            <EmptyState
              icon={Send}
              title="Nothing has been sent yet"
              description="Each message to a channel appears here, tests included."
            />
          )
        }
      />
      <ReplaySelection selection={selection} />
      <DeliverySheet id={sheet.id} onClose={sheet.close} />
    </>
  );
}
