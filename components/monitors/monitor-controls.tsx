'use client';

import { Pause, Pencil, Play, RefreshCw } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import {
  checkMonitorAction,
  deleteMonitorAction,
  updateMonitorAction,
} from '@/app/(console)/monitors/actions';
import { RoleGate } from '@/components/common/actor';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { DeleteButton } from '@/components/common/delete-button';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { MonitorView } from '@/lib/monitors/schema';

interface Props {
  monitor: MonitorView;
}

function CheckNow({ monitor: { id } }: Props): ReactNode {
  const check = useServerAction(checkMonitorAction, {
    invalidates: ['monitors'],
    onSuccess: ({ status, summary }) => toast[status === 'ok' ? 'success' : 'warning'](summary),
  });
  return (
    <Button variant="outline" pending={check.isPending} onClick={() => void check.run({ id })}>
      <RefreshCw className="max-sm:hidden" />
      Check now
    </Button>
  );
}

function PauseButton({ monitor: { id, name, enabled, state } }: Props): ReactNode {
  const update = useServerAction(updateMonitorAction, {
    invalidates: ['monitors'],
    success: (saved) => `${saved.enabled ? 'Resumed' : 'Paused'} ${name}`,
  });
  const toggle = (): Promise<unknown> => update.run({ id, patch: { enabled: !enabled } });
  const isFailing = state === 'failing';
  const Icon = enabled ? Pause : Play;
  const button = (
    <Button
      variant="outline"
      pending={update.isPending}
      onClick={isFailing ? undefined : () => void toggle()}
    >
      <Icon className="max-sm:hidden" />
      {enabled ? 'Pause' : 'Resume'}
    </Button>
  );
  if (!isFailing) return button;
  return (
    <ConfirmDialog
      title={`Pause ${name}?`}
      description="It is failing. Pausing resolves its alert, since no check would. If it still fails when resumed, it alerts again."
      confirmLabel="Pause"
      onConfirm={toggle}
    >
      {button}
    </ConfirmDialog>
  );
}

export function MonitorControls({ monitor }: Props): ReactNode {
  const { id, name, state, reported } = monitor;
  const router = useRouter();
  const remove = useServerAction(deleteMonitorAction, {
    success: `Deleted ${name}`,
    onSuccess: () => router.replace('/monitors'),
  });
  const consequences = [
    reported
      ? 'Its URL stops working and its history is erased.'
      : 'Its checks stop and its history is erased.',
    ...(state === 'failing' ? ['Its alert is resolved.'] : []),
  ];
  return (
    <>
      <RoleGate needs="responder">
        {!reported && state !== 'paused' && <CheckNow monitor={monitor} />}
      </RoleGate>
      <RoleGate needs="admin">
        <PauseButton monitor={monitor} />
        <Button asChild variant="outline">
          <Link href={`/monitors/${id}/edit`}>
            <Pencil className="max-sm:hidden" />
            Edit
          </Link>
        </Button>
        <DeleteButton name={name} consequence={consequences.join(' ')} onDelete={() => remove.run({ id })} />
      </RoleGate>
    </>
  );
}
