'use client';

import { RefreshCw } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { type ReactNode, useState } from 'react';
import { deleteDataSourceAction, pollInterfaceAction } from '@/app/(console)/data-sources/actions';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { DeleteButton } from '@/components/common/delete-button';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Tabs, TabsContent, TabsList, TabsTrigger } from '@/components/ui/tabs';
import { type DataSource, KIND_LABELS } from '@/lib/data-sources/schema';
import type { InterfaceStatus } from '@/lib/interface-table/schema';
import { DataSourceForm } from './data-source-form';
import { InterfaceSetup } from './interface-setup';
import { InterfaceFailure, RowCounts } from './interface-summary';
import { BACK, INTERFACE_LOOKS } from './looks';
import { RequestList } from './request-list';

const TABS = ['requests', 'setup', 'settings'] as const;
type Tab = (typeof TABS)[number];

interface LoadedProps {
  source: DataSource;
  status: InterfaceStatus;
}

function Header({ source: { id, name, kind }, status: { status, lastPollAt } }: LoadedProps): ReactNode {
  const router = useRouter();
  const poll = useServerAction(pollInterfaceAction, { success: 'Polling now' });
  const remove = useServerAction(deleteDataSourceAction, {
    success: `Deleted ${name}`,
    onSuccess: () => router.replace(BACK.href),
  });
  const consequence =
    kind === 'scratch'
      ? 'Every table in it is erased.'
      : 'Nothing in the database is changed. Messages that are under way are still sent, but their rows are not updated.';
  const summary = (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      {status !== 'off' && <StateBadge {...INTERFACE_LOOKS[status]} />}
      <span>{KIND_LABELS[kind]}</span>
      {lastPollAt && (
        <span>
          Last poll <Time value={lastPollAt} />
        </span>
      )}
    </div>
  );
  return (
    <PageHeader title={name} description={summary} back={BACK}>
      {status !== 'off' && (
        <Button variant="outline" pending={poll.isPending} onClick={() => void poll.run({ id })}>
          <RefreshCw />
          Poll now
        </Button>
      )}
      <DeleteButton name={name} consequence={consequence} onDelete={() => remove.run({ id })} />
    </PageHeader>
  );
}

function Loaded({ source, status }: LoadedProps): ReactNode {
  // Fixed at the start, so that switching the interface on does not change the tab under the reader.
  const [firstTab] = useState<Tab>(source.interface?.enabled ? 'requests' : 'settings');
  const [tab, setTab] = useQueryState('tab', parseAsStringLiteral(TABS));
  const settings = source.interface;
  return (
    <>
      <Header source={source} status={status} />
      <InterfaceFailure status={status} />
      {settings ? (
        <Tabs value={tab ?? firstTab} onValueChange={(next) => void setTab(next as Tab)}>
          <TabsList>
            <TabsTrigger value="requests">Requests</TabsTrigger>
            <TabsTrigger value="setup">Set-up</TabsTrigger>
            <TabsTrigger value="settings">Settings</TabsTrigger>
          </TabsList>
          <TabsContent value="requests" className="flex flex-col gap-4">
            <RowCounts counts={status.counts} />
            <RequestList dataSourceId={source.id} />
          </TabsContent>
          <TabsContent value="setup">
            <InterfaceSetup settings={settings} createSql={status.createSql} />
          </TabsContent>
          {/* Kept mounted, so that what is typed survives a look at another tab. */}
          <TabsContent forceMount value="settings" className="data-[state=inactive]:hidden">
            <DataSourceForm saved={source} />
          </TabsContent>
        </Tabs>
      ) : (
        <DataSourceForm saved={source} />
      )}
    </>
  );
}

export function DataSourcePage({ id }: { id: string }): ReactNode {
  const source = useApi<DataSource>(`/data-sources/${id}`);
  const status = useApi<InterfaceStatus>(`/data-sources/${id}/interface`);
  return (
    <>
      {!(source.data && status.data) && <PageHeader title="Data source" back={BACK} />}
      <QueryState query={source}>
        {(loaded) => (
          <QueryState query={status}>{(known) => <Loaded source={loaded} status={known} />}</QueryState>
        )}
      </QueryState>
    </>
  );
}
