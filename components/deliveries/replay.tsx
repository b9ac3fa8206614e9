'use client';

import { RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { replayDeliveriesAction } from '@/app/(console)/deliveries/actions';
import { Form } from '@/components/common/form';
import { FormDialog, FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { SelectionBar } from '@/components/common/selection-bar';
import { useAllChannels } from '@/components/channels/queries';
import type { Selection } from '@/components/common/use-selection';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import type { DeliveryView } from '@/lib/deliveries/schema';
import { DAY, MINUTE } from '@/lib/platform/clock';
import { plural } from '@/lib/platform/text';

const TOPICS = ['deliveries', 'overview'];

function queued(count: number): string {
  return `${plural(count, 'delivery', 'deliveries')} queued to be sent again`;
}

export function ReplaySelection({ selection }: { selection: Selection<DeliveryView> }): ReactNode {
  const replay = useServerAction(replayDeliveriesAction, {
    success: ({ replayed }, { ids = [] }) =>
      replayed === ids.length
        ? queued(replayed)
        : `${replayed} of ${queued(ids.length)}. The rest are delivered, waiting or without a channel.`,
    invalidates: TOPICS,
    onSuccess: selection.clear,
  });
  return (
    <SelectionBar selection={selection}>
      <Button
        pending={replay.isPending}
        onClick={() => void replay.run({ ids: selection.rows.map(({ id }) => id) })}
      >
        <RotateCw />
        Replay
      </Button>
    </SelectionBar>
  );
}

/** As a `datetime-local` input wants it: in the viewer's zone, without naming it. */
function aDayAgo(): string {
  const then = new Date(Date.now() - DAY);
  return new Date(then.getTime() - then.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

function ReplayFailedForm({ channelId, onDone }: { channelId: string | null; onDone(): void }): ReactNode {
  const channels = useAllChannels().data ?? [];
  const form = useForm({ defaultValues: { failedSince: aDayAgo(), channelId: channelId ?? '' } });
  const replay = useServerAction(replayDeliveriesAction, {
    form,
    success: ({ replayed }) => (replayed > 0 ? queued(replayed) : 'There was nothing to replay since then'),
    invalidates: TOPICS,
    onSuccess: onDone,
  });
  const submit = async (values: { failedSince: string; channelId: string }): Promise<void> => {
    const since = new Date(values.failedSince);
    if (Number.isNaN(since.getTime())) form.setError('failedSince', { message: 'Give a date and a time' });
    else await replay.run({ failedSince: since.toISOString(), channelId: values.channelId || undefined });
  };
  return (
    <Form form={form} onSubmit={submit}>
      <FormField control={form.control} name="failedSince" label="Failed since" help="In your own time zone.">
        {(field) => <Input {...field} type="datetime-local" />}
      </FormField>
      <FormField control={form.control} name="channelId" label="Channel">
        {(field) => (
          <NativeSelect {...field}>
            <option value="">All channels</option>
            {channels.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormDialogFooter pending={replay.isPending}>Replay</FormDialogFooter>
    </Form>
  );
}

export function ReplayFailedDialog({ channelId }: { channelId: string | null }): ReactNode {
  return (
    <FormDialog
      small
      title="Replay failed deliveries"
      description="Each is sent again under its own id, with a fresh day of retries. The list’s other filters do not apply."
      trigger={
        <Button variant="outline">
          <RotateCw />
          Replay failed
        </Button>
      }
    >
      {(close) => <ReplayFailedForm channelId={channelId} onDone={close} />}
    </FormDialog>
  );
}
