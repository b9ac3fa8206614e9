'use client';

import { Plus, Webhook } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import { Button } from '@/components/ui/button';
import type { SourceView } from '@/lib/sources/schema';
import { HEALTH_LOOKS, REQUEST_LOOKS } from './looks';
import { useKindName } from './queries';
import { SourceSwitch } from './source-controls';

function AddSource(): ReactNode {
  return (
    <Button asChild>
      <Link href="/sources/new">
        <Plus />
        Add source
      </Link>
    </Button>
  );
}

function LastRequest({ source: { lastRequest, unreadableCount } }: { source: SourceView }): ReactNode {
  if (!lastRequest) return 'No request yet';
  const trouble = unreadableCount > 0 && `${unreadableCount} unreadable`;
  return (
    <span>
      <Time value={lastRequest.receivedAt} /> ·{' '}
      {trouble || REQUEST_LOOKS[lastRequest.outcome].label.toLowerCase()}
    </span>
  );
}

function columnsWith(kindName: (id: string) => string): Column<SourceView>[] {
  return [
    {
      header: 'Name',
      primary: true,
      cell: (source) => (
        <>
          {source.name}
          <NarrowLine>
            <LastRequest source={source} />
          </NarrowLine>
        </>
      ),
    },
    { header: 'Health', className: 'w-28', cell: ({ health }) => <StateBadge {...HEALTH_LOOKS[health]} /> },
    {
      header: 'Kind',
      hideBelow: 'md',
      className: 'w-44 text-muted-foreground',
      cell: ({ kind }) => kindName(kind),
    },
    {
      header: 'Labels',
      hideBelow: 'lg',
      className: 'text-muted-foreground',
      cell: ({ labels }) =>
        Object.entries(labels)
          .map((label) => label.join('='))
          .join(', '),
    },
    {
      header: 'Last request',
      hideBelow: 'md',
      className: 'w-52 text-muted-foreground',
      cell: (source) => <LastRequest source={source} />,
    },
    { header: 'On', className: 'w-14', cell: (source) => <SourceSwitch source={source} /> },
  ];
}

export function SourceList(): ReactNode {
  const sources = useAllPages<SourceView>('/sources');
  return (
    <>
      <PageHeader title="Sources" description="The addresses that your tools send their alerts to.">
        <RoleGate needs="admin">{sources.data?.length !== 0 && <AddSource />}</RoleGate>
      </PageHeader>
      <DataTable
        keys
        label="Sources"
        rows={{ ...sources, data: sources.data && byName(sources.data) }}
        columns={columnsWith(useKindName())}
        rowHref={({ id }) => `/sources/${id}`}
        empty={
          <EmptyState
            icon={Webhook}
            title="No sources yet"
            description="A source gives Alertmanager, Grafana, GitHub or any tool that sends webhooks an address to post to."
          >
            <RoleGate needs="admin" fallback={<p className="text-[13px]">An admin can add one.</p>}>
              <AddSource />
            </RoleGate>
          </EmptyState>
        }
      />
    </>
  );
}
