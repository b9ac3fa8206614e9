'use client';

import { CircleX, Plus, Radar } from 'lucide-react';
import Link from 'next/link';
import { useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { formatMs } from '@/components/charts/series';
import { RoleGate } from '@/components/common/actor';
import { useApi, useApiPages } from '@/components/common/api';
import { optionsOf, StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { ChoiceFilter, FilterBar, SearchFilter } from '@/components/common/url-filters';
import { choicesParam, hasFilters, searchParam } from '@/components/common/url-params';
import { Alert, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { type ListedMonitor, MONITOR_STATES } from '@/lib/monitors/schema';
import type { Page } from '@/lib/platform/paging';
import { formatUptime, lookOf, STATE_LOOKS } from './looks';
import { POLL_MS, useMonitorKinds } from './queries';
import { UptimeBar } from './uptime-bar';

const FILTERS = { q: searchParam, state: choicesParam(MONITOR_STATES), kind: searchParam };

function AddMonitor(): ReactNode {
  return (
    <Button asChild>
      <Link href="/monitors/new">
        <Plus />
        Add monitor
      </Link>
    </Button>
  );
}

function columnsWith(kindLabel: (id: string) => string): Column<ListedMonitor>[] {
  return [
    { header: 'State', className: 'w-32', cell: (monitor) => <StateBadge {...lookOf(monitor)} /> },
    {
      header: 'Name',
      primary: true,
      cell: ({ name, kind, target, day }) => (
        <>
          {name}
          <span className="ml-2 font-normal text-muted-foreground @max-2xl:hidden">{target}</span>
          <NarrowLine>
            {kindLabel(kind)}
            {day.uptime !== null && ` · ${formatUptime(day.uptime)} up`}
          </NarrowLine>
        </>
      ),
    },
    {
      header: 'Kind',
      hideBelow: 'lg',
      className: 'w-32 text-muted-foreground',
      cell: ({ kind }) => kindLabel(kind),
    },
    {
      header: 'Last 24 hours',
      hideBelow: 'md',
      className: 'w-52',
      cell: ({ day, hours }) => (
        <span className="flex items-center gap-2">
          <UptimeBar stretches={hours} className="h-5 flex-1" />
          <span className="w-14 text-right tabular-nums">{formatUptime(day.uptime)}</span>
        </span>
      ),
    },
    {
      header: 'Latency',
      hideBelow: 'lg',
      className: 'w-22 text-right text-muted-foreground tabular-nums',
      cell: ({ lastResult }) => typeof lastResult?.latencyMs === 'number' && formatMs(lastResult.latencyMs),
    },
    {
      header: 'Last result',
      hideBelow: 'md',
      className: 'w-32 text-muted-foreground',
      cell: ({ lastResult }) => (lastResult ? <Time value={lastResult.at} /> : 'None yet'),
    },
  ];
}

/** In a long list, the monitors that matter may be pages away. */
function FailingFurtherDown({ shown }: { shown: ListedMonitor[] }): ReactNode {
  // The list is newest first, so this asks for those beyond its last row.
  const query = { state: 'failing', cursor: shown.at(-1)?.id, limit: 1 };
  if (!useApi<Page<ListedMonitor>>('/monitors', query).data?.data.length) return null;
  return (
    <Alert variant="critical">
      <CircleX />
      <AlertTitle>
        Some monitors further down are failing.{' '}
        <Link className="link" href="/monitors?state=failing">
          Show all that fail
        </Link>
      </AlertTitle>
    </Alert>
  );
}

export function MonitorList(): ReactNode {
  const [filters, setFilters] = useQueryStates(FILTERS);
  const monitors = useApiPages<ListedMonitor>('/monitors', filters, POLL_MS);
  const { kinds, labelOf } = useMonitorKinds();
  const clear = hasFilters(filters) && (() => void setFilters(null));
  const isUnused = !clear && !monitors.isStale && monitors.data?.length === 0;
  return (
    <>
      <PageHeader
        title="Monitors"
        description="What Tocsin checks itself. A confirmed failure becomes an alert."
      >
        <RoleGate needs="admin">{!isUnused && <AddMonitor />}</RoleGate>
      </PageHeader>
      {!isUnused && (
        <FilterBar onClear={clear}>
          <SearchFilter
            label="Search names and targets"
            value={filters.q}
            onChange={(q) => void setFilters({ q })}
          />
          <ChoiceFilter
            label="State"
            options={optionsOf(STATE_LOOKS)}
            value={filters.state}
            onChange={(state) => void setFilters({ state })}
          />
          <ChoiceFilter
            single
            label="Kind"
            options={kinds.map(({ id, label }) => ({ value: id, label }))}
            value={filters.kind ? [filters.kind] : []}
            onChange={([kind = null]) => void setFilters({ kind })}
          />
        </FilterBar>
      )}
      {!clear && monitors.hasMore && <FailingFurtherDown shown={monitors.data ?? []} />}
      <DataTable
        keys
        label="Monitors"
        rows={monitors}
        columns={columnsWith(labelOf)}
        rowHref={({ id }) => `/monitors/${id}`}
        empty={
          clear ? (
            <NoMatchState noun="monitors" onClear={clear} />
          ) : (
            <EmptyState
              icon={Radar}
              title="No monitors yet"
              description="Watch a site, a port, a certificate, a host or a nightly job, and be told when it fails."
            >
              <RoleGate needs="admin" fallback={<p className="text-[13px]">An admin can add one.</p>}>
                <AddMonitor />
              </RoleGate>
            </EmptyState>
          )
        }
      />
    </>
  );
}
