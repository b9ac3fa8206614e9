'use client';

import { ScrollText } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useRef } from 'react';
import { useFormState } from 'react-hook-form';
import { updateChannelAction } from '@/app/(console)/channels/actions';
import { formatMoney } from '@/components/charts/series';
import { RoleGate, useHasRole } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { DependentsNotice } from '@/components/common/dependents-notice';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ChannelView, KindView } from '@/lib/channels/schema';
import { DeleteChannel, ChannelSwitch } from './channel-controls';
import { ChannelForm, useChannelForm } from './editor/channel-form';
import { changedParts, type ChannelValues, toChannelValues, toEditedChannel } from './editor/channel-values';
import { showErrors } from './editor/show-errors';
import { Notes } from './notes';
import { useKinds } from './queries';
import { RotateSecret } from './signing-secret';
import { ConnectionBanner } from './status/connection-banner';
import { describeBacklog, HealthBadge, MonthlyUsage } from './status/health';
import { HealthBanner } from './status/health-banner';

const BACK = { href: '/channels', label: 'Channels' };

interface SavedChannelProps {
  channel: ChannelView;
  kind: KindView;
}

function Header({ channel, kind }: SavedChannelProps): ReactNode {
  const router = useRouter();
  const { status, lastSuccessAt } = channel.health;
  const cost = channel.usage?.cost ?? 0;
  const summary = (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1 wrap-anywhere *:empty:hidden">
      <HealthBadge status={status} />
      <span>
        {kind.label} · {channel.destination}
      </span>
      {lastSuccessAt && (
        <span>
          Last success <Time value={lastSuccessAt} />
        </span>
      )}
      <span>{describeBacklog(channel.health)}</span>
      <MonthlyUsage usage={channel.usage} />
      {cost > 0 && <span>Cost {formatMoney(cost)}</span>}
    </div>
  );
  return (
    <PageHeader title={channel.name} description={summary} back={BACK}>
      <label className="mr-1 flex items-center gap-2 text-[13px] font-medium">
        <ChannelSwitch channel={channel} />
        Enabled
      </label>
      <Button asChild variant="outline">
        <Link href={`/deliveries?channelId=${channel.id}`}>
          <ScrollText className="max-sm:hidden" />
          Deliveries
        </Link>
      </Button>
      <RoleGate needs="admin">
        {kind.signs && <RotateSecret channelId={channel.id} />}
        <DeleteChannel channel={channel} onDeleted={() => router.replace(BACK.href)} />
      </RoleGate>
    </PageHeader>
  );
}

function SavedChannel({ channel, kind }: SavedChannelProps): ReactNode {
  const canEdit = useHasRole('admin');
  const form = useChannelForm(kind, channel);
  const { isDirty, defaultValues } = useFormState({ control: form.control });
  const update = useServerAction(updateChannelAction, {
    invalidates: ['channels'],
    success: 'Saved',
    onSuccess: (saved) => form.reset(toChannelValues(kind.fields, saved)),
    onError: (error) => showErrors(form, error),
  });

  // Follows a change made elsewhere, but never over what is being typed.
  const stored = JSON.stringify(toChannelValues(kind.fields, channel));
  const followed = useRef(stored);
  useEffect(() => {
    if (isDirty || followed.current === stored) return;
    followed.current = stored;
    form.reset(JSON.parse(stored) as ChannelValues);
  }, [form, isDirty, stored]);

  return (
    <>
      <Header channel={channel} kind={kind} />
      {!canEdit && <Notes tone="info" notes={['Only an admin can change a channel.']} />}
      <HealthBanner channel={channel} />
      <DependentsNotice
        type="channel"
        id={channel.id}
        title="In use: changes reach these too, and it cannot be deleted while they need it"
      />
      {kind.connects && <ConnectionBanner channelId={channel.id} unsaved={isDirty} />}
      <ChannelForm
        form={form}
        kind={kind}
        channel={channel}
        onSave={(edited) => {
          const before = toEditedChannel(kind.fields, defaultValues as ChannelValues);
          return update.run({ id: channel.id, patch: changedParts(before, edited) });
        }}
      />
    </>
  );
}

export function ChannelPage({ id }: { id: string }): ReactNode {
  const channel = useApi<ChannelView>(`/channels/${encodeURIComponent(id)}`);
  const kinds = useKinds();
  const kind = kinds.data?.data.find((candidate) => candidate.id === channel.data?.kind);
  const both = {
    data: channel.data && kind && { channel: channel.data, kind },
    error: channel.error ?? kinds.error,
    refetch: () => Promise.all([channel.refetch(), kinds.refetch()]),
  };
  return (
    <>
      {!both.data && <PageHeader title="Channel" back={BACK} />}
      <QueryState query={both}>{(loaded) => <SavedChannel {...loaded} />}</QueryState>
    </>
  );
}
