'use client';

import { Inbox, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import {
  createChannelAction,
  deleteChannelAction,
  testChannelAction,
  updateChannelAction,
} from '@/app/(console)/channels/actions';
import { DeleteButton } from '@/components/common/delete-button';
import { useDependents } from '@/components/common/dependents-notice';
import { EnabledSwitch } from '@/components/common/enabled-switch';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ChannelView } from '@/lib/channels/schema';
import { plural } from '@/lib/platform/text';
import { describeTest } from './status/test-result';

interface ControlProps {
  channel: ChannelView;
}

export function ChannelSwitch({ channel: { id, name, enabled } }: ControlProps): ReactNode {
  const update = useServerAction(updateChannelAction, {
    invalidates: ['channels'],
    success: (saved) => `${name} is switched ${saved.enabled ? 'on' : 'off'}`,
  });
  return (
    <EnabledSwitch
      name={name}
      enabled={enabled}
      onChange={(on) => update.run({ id, patch: { enabled: on } })}
    />
  );
}

/** Tells the result in a toast. */
export function useSendTest(): { run(input: { id: string }): unknown; isPending: boolean } {
  return useServerAction(testChannelAction, {
    invalidates: ['channels'],
    onSuccess(result) {
      const { title, description } = describeTest(result);
      if (result.success) toast.success(title, { description });
      else toast.error(title, { description, duration: 15_000 });
    },
  });
}

export function TestButton({
  channel: { id, name },
  labelled,
}: ControlProps & { labelled?: boolean }): ReactNode {
  const test = useSendTest();
  return (
    <Button
      variant={labelled ? 'default' : 'ghost'}
      size={labelled ? 'default' : 'icon'}
      title="Send test"
      aria-label={`Send test to ${name}`}
      pending={test.isPending}
      onClick={() => void test.run({ id })}
    >
      <Send />
      {labelled && 'Send test'}
    </Button>
  );
}

function DeletionEffect({ channel: { id, health } }: ControlProps): ReactNode {
  const { data: [first, ...others] = [] } = useDependents({ type: 'channel', id });
  if (first)
    return `It cannot be deleted while “${first.name}”${others.length > 0 ? ` and ${others.length} more need` : ' needs'} it. Change that first.`;
  const unsent = health.waitingCount + health.heldCount;
  const loss = unsent > 0 ? `${plural(unsent, 'message')} not yet sent will never be. ` : '';
  return `${loss}Its settings and secrets are erased. Its deliveries stay in the log.`;
}

export function DeleteChannel({ channel, onDeleted }: ControlProps & { onDeleted(): void }): ReactNode {
  const { id, name } = channel;
  const remove = useServerAction(deleteChannelAction, { success: `Deleted ${name}`, onSuccess: onDeleted });
  return (
    <DeleteButton
      name={name}
      consequence={<DeletionEffect channel={channel} />}
      onDelete={() => remove.run({ id })}
    />
  );
}

export function AddInboxButton(): ReactNode {
  const create = useServerAction(createChannelAction, {
    invalidates: ['channels'],
    success: 'Added the inbox',
  });
  return (
    <Button
      variant="outline"
      pending={create.isPending}
      onClick={() => void create.run({ name: 'Inbox', kind: 'inbox' })}
    >
      <Inbox />
      Use the inbox
    </Button>
  );
}
