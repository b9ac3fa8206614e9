'use client';

import { Inbox } from 'lucide-react';
import Link from 'next/link';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, NoMatchState, QueryState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { ChoiceFilter } from '@/components/common/url-filters';
import { idParam } from '@/components/common/url-params';
import { InboxCard } from '@/components/previews/formats/inbox';
import { Button } from '@/components/ui/button';
import type { InboxBody } from '@/lib/channels/kinds/inbox';
import type { ChannelView, InboxMessage } from '@/lib/channels/schema';
import { AddInboxButton, TestButton } from './channel-controls';
import { useAllChannels } from './queries';

function Message({ message: { channelName, deliveredAt, body } }: { message: InboxMessage }): ReactNode {
  return (
    <li className="rounded-lg border bg-card">
      <p className="flex justify-between gap-4 border-b px-4 py-1.5 text-xs text-muted-foreground">
        <span className="truncate">{channelName}</span>
        <Time value={deliveredAt} />
      </p>
      <InboxCard body={body as InboxBody} />
    </li>
  );
}

function NothingYet({ inbox }: { inbox?: ChannelView }): ReactNode {
  if (!inbox)
    return (
      <EmptyState
        icon={Inbox}
        title="There is no inbox channel yet"
        description="An inbox channel shows its messages here, so you can see Tocsin work with no outside account."
      >
        <RoleGate needs="admin">
          <AddInboxButton />
        </RoleGate>
      </EmptyState>
    );
  return (
    <EmptyState icon={Inbox} title="No messages yet" description="They appear here as they are delivered.">
      <RoleGate needs="admin">
        <TestButton channel={inbox} labelled />
      </RoleGate>
      <Button asChild variant="outline">
        <Link href={`/channels/${inbox.id}`}>Open the channel</Link>
      </Button>
    </EmptyState>
  );
}

export function InboxList(): ReactNode {
  const [channelId, setChannelId] = useQueryState('channelId', idParam);
  const messages = useApiPages<InboxMessage>('/inbox', { channelId, limit: 25 });
  const inboxes = useAllChannels().data?.filter(({ kind }) => kind === 'inbox');
  const empty = channelId ? (
    <NoMatchState noun="messages" onClear={() => void setChannelId(null)} />
  ) : (
    inboxes && <NothingYet inbox={inboxes[0]} />
  );
  const list = (rows: InboxMessage[]): ReactNode => (
    <div className="flex max-w-3xl flex-col gap-3">
      <ul aria-label="Messages" aria-busy={messages.isStale} className="flex flex-col gap-3">
        {rows.map((message) => (
          <Message key={message.id} message={message} />
        ))}
      </ul>
      {messages.hasMore && (
        <Button variant="outline" pending={messages.isLoadingMore} onClick={messages.loadMore}>
          Load more
        </Button>
      )}
    </div>
  );
  return (
    <>
      <PageHeader title="Inbox" description="Messages delivered to inbox channels, newest first.">
        {inboxes && (inboxes.length > 1 || channelId) && (
          <ChoiceFilter
            single
            label="Channel"
            options={inboxes.map(({ id, name }) => ({ value: id, label: name }))}
            value={channelId ? [channelId] : []}
            onChange={([id = null]) => void setChannelId(id)}
          />
        )}
      </PageHeader>
      <QueryState query={messages}>{(rows) => (rows.length > 0 ? list(rows) : empty)}</QueryState>
    </>
  );
}
