'use client';

import { Database, Plus } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import { Button } from '@/components/ui/button';
import { type DataSource, KIND_LABELS } from '@/lib/data-sources/schema';
import type { InterfaceStatus } from '@/lib/interface-table/schema';
import { INTERFACE_LOOKS } from './looks';

function AddDataSource(): ReactNode {
  return (
    <Button asChild>
      <Link href="/data-sources/new">
        <Plus />
        Add data source
      </Link>
    </Button>
  );
}

function InterfaceBadge({ source }: { source: DataSource }): ReactNode {
  const isOn = source.interface?.enabled;
  const { data } = useApi<InterfaceStatus>(isOn ? `/data-sources/${source.id}/interface` : null);
  const status = isOn ? data?.status : 'off';
  return status && <StateBadge {...INTERFACE_LOOKS[status]} />;
}

const COLUMNS: Column<DataSource>[] = [
  {
    header: 'Name',
    primary: true,
    cell: ({ name, kind }) => (
      <>
        {name}
        <NarrowLine>{KIND_LABELS[kind]}</NarrowLine>
      </>
    ),
  },
  {
    header: 'Kind',
    hideBelow: 'md',
    className: 'w-44 text-muted-foreground',
    cell: ({ kind }) => KIND_LABELS[kind],
  },
  {
    header: 'Database',
    hideBelow: 'md',
    className: 'text-muted-foreground',
    cell: ({ config }) => config.url?.replace(/^.*@/, '') ?? 'Inside Tocsin',
  },
  { header: 'Interface table', className: 'w-32', cell: (source) => <InterfaceBadge source={source} /> },
];

export function DataSourceList(): ReactNode {
  const sources = useAllPages<DataSource>('/data-sources');
  return (
    <>
      <PageHeader
        title="Data sources"
        description="The SQL databases that Tocsin queries and takes requests from."
      >
        {sources.data?.length !== 0 && <AddDataSource />}
      </PageHeader>
      <DataTable
        keys
        label="Data sources"
        rows={{ ...sources, data: sources.data && byName(sources.data) }}
        columns={COLUMNS}
        rowHref={({ id }) => `/data-sources/${id}`}
        empty={
          <EmptyState
            icon={Database}
            title="No data sources yet"
            description="Add a PostgreSQL, MySQL or MariaDB database to send a message with an INSERT, run SQL in workflows and deliver reports."
          >
            <AddDataSource />
          </EmptyState>
        }
      />
    </>
  );
}
