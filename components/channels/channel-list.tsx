'use client';

import { Megaphone, Plus } from 'lucide-react';
import Link from 'next/link';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { RoleGate, useHasRole } from '@/components/common/actor';
import { type Column, DataTable } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { FilterBar, FilterChip } from '@/components/common/url-filters';
import { flagParam } from '@/components/common/url-params';
import { describeFilter } from '@/components/filters/describe-filter';
import { Button } from '@/components/ui/button';
import type { ChannelView, KindView } from '@/lib/channels/schema';
import { AddInboxButton, DeleteChannel, ChannelSwitch, TestButton } from './channel-controls';
import { Disclosure } from './disclosure';
import { KindIcon } from './kind-icon';
import { useAllChannels, useKinds } from './queries';
import { describeBacklog, HealthBadge, MonthlyUsage } from './status/health';
import { HealthBanner, needsAttention } from './status/health-banner';

function AddChannelButton(): ReactNode {
  return (
    <Button asChild>
      <Link href="/channels/new">
        <Plus />
        Add channel
      </Link>
    </Button>
  );
}

function FirstUse(): ReactNode {
  return (
    <EmptyState
      icon={Megaphone}
      title="No channels yet, so nobody is told"
      description="A channel is a place that messages go to: a chat, a mailbox, a phone or a webhook. The inbox shows them in this console, and needs no outside account."
    >
      <RoleGate needs="admin" fallback={<p className="text-[13px]">An admin can add one.</p>}>
        <AddChannelButton />
        <AddInboxButton />
      </RoleGate>
    </EmptyState>
  );
}

const MOST_BANNERS = 2;

/** One network fault can fail every channel, so only the first few are spelt out above the list. */
function Troubles({ channels }: { channels: ChannelView[] }): ReactNode {
  const isPaused = ({ health }: ChannelView): number => Number(health.status === 'paused');
  const banners = channels
    .filter(needsAttention)
    .sort((a, b) => isPaused(b) - isPaused(a))
    .map((channel) => <HealthBanner key={channel.id} channel={channel} named />);
  const rest = banners.slice(MOST_BANNERS);
  return (
    <div className="flex flex-col gap-2 empty:hidden">
      {banners.slice(0, MOST_BANNERS)}
      {rest.length > 0 && <Disclosure title={`${rest.length} more needing attention`}>{rest}</Disclosure>}
    </div>
  );
}

function columnsFor(kinds: KindView[]): Column<ChannelView>[] {
  const kindOf = ({ kind }: ChannelView): KindView | undefined => kinds.find(({ id }) => id === kind);
  return [
    {
      header: 'Name',
      primary: true,
      cell: (channel) => (
        <span title={kindOf(channel)?.label}>
          <KindIcon
            format={kindOf(channel)?.previewFormat}
            className="mr-2 inline size-4 text-muted-foreground"
          />
          {channel.name}
        </span>
      ),
    },
    { header: 'Health', className: 'w-25', cell: ({ health }) => <HealthBadge status={health.status} /> },
    {
      header: 'Destination',
      hideBelow: 'md',
      className: 'text-muted-foreground',
      cell: (channel) => `${kindOf(channel)?.label ?? channel.kind} · ${channel.destination}`,
    },
    {
      header: 'Receives',
      hideBelow: 'lg',
      className: 'w-1/7 text-muted-foreground',
      cell: ({ filter }) => (filter ? describeFilter(filter) : 'Only what is addressed to it'),
    },
    {
      header: 'Last success',
      hideBelow: 'lg',
      className: 'w-28 text-muted-foreground',
      cell: ({ health: { lastSuccessAt } }) => (lastSuccessAt ? <Time value={lastSuccessAt} /> : 'Never'),
    },
    {
      header: 'Backlog or usage',
      hideBelow: 'md',
      className: 'w-52',
      cell: ({ health, usage }) => describeBacklog(health) || <MonthlyUsage usage={usage} />,
    },
    { header: 'On', className: 'w-14', cell: (channel) => <ChannelSwitch channel={channel} /> },
  ];
}

export function ChannelList(): ReactNode {
  const canEdit = useHasRole('admin');
  const channels = useAllChannels();
  const [paused, setPaused] = useQueryState('paused', flagParam);
  const shown = channels.data?.filter(({ health }) => !paused || String(health.pausedAt !== null) === paused);
  const clear = (): void => void setPaused(null);
  const columns = columnsFor(useKinds().data?.data ?? []);
  const actions: Column<ChannelView> = {
    header: 'Actions',
    hideHeader: true,
    hideBelow: 'sm',
    className: 'w-22',
    cell: (channel) => (
      <span className="flex">
        <TestButton channel={channel} />
        <DeleteChannel channel={channel} onDeleted={channels.refetch} />
      </span>
    ),
  };
  return (
    <>
      <PageHeader title="Channels" description="Where messages go, and whether they are getting there.">
        {canEdit && channels.data?.length !== 0 && <AddChannelButton />}
      </PageHeader>
      <Troubles channels={channels.data ?? []} />
      {paused && (
        <FilterBar>
          <FilterChip label={paused === 'true' ? 'Paused' : 'Not paused'} onRemove={clear} />
        </FilterBar>
      )}
      <DataTable
        keys
        label="Channels"
        rows={{ ...channels, data: shown }}
        columns={canEdit ? [...columns, actions] : columns}
        rowHref={({ id }) => `/channels/${id}`}
        empty={paused ? <NoMatchState noun="channels" onClear={clear} /> : <FirstUse />}
      />
    </>
  );
}
