'use client';

import { KeyRound } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { deleteSourceAction, rotateTokenAction, updateSourceAction } from '@/app/(console)/sources/actions';
import { DeleteButton } from '@/components/common/delete-button';
import { EnabledSwitch } from '@/components/common/enabled-switch';
import { FormDialog } from '@/components/common/form-dialog';
import { useKeepToken } from '@/components/common/fresh-token';
import { RotationForm } from '@/components/common/rotation-form';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { plural } from '@/lib/platform/text';
import type { SourceView } from '@/lib/sources/schema';

export function SourceSwitch({ source }: { source: SourceView }): ReactNode {
  const update = useServerAction(updateSourceAction, {
    invalidates: ['sources'],
    success: ({ name, enabled }) => `${name} is switched ${enabled ? 'on' : 'off'}`,
  });
  return (
    <EnabledSwitch
      name={source.name}
      enabled={source.enabled}
      onChange={(enabled) => update.run({ id: source.id, patch: { enabled } })}
    />
  );
}

export function DeleteSource({ source: { id, name, unreadableCount } }: { source: SourceView }): ReactNode {
  const router = useRouter();
  const remove = useServerAction(deleteSourceAction, {
    success: `Deleted ${name}`,
    onSuccess: () => router.replace('/sources'),
  });
  const loss = unreadableCount > 0 ? `, with ${plural(unreadableCount, 'request')} not yet replayed` : '';
  return (
    <DeleteButton
      name={name}
      consequence={`Its address stops working at once, and its request log is erased${loss}. Its open incidents go on escalating until someone resolves them.`}
      onDelete={() => remove.run({ id })}
    />
  );
}

function RotateForm({ id, onRotated }: { id: string; onRotated(): void }): ReactNode {
  const keep = useKeepToken();
  const rotate = useServerAction(rotateTokenAction, {
    invalidates: ['sources'],
    onSuccess(rotated) {
      keep(rotated);
      onRotated();
    },
  });
  return (
    <RotationForm
      label="The present token"
      stops="Stops now"
      lasts={(count, unit) => `Works for ${count} more ${unit}`}
      pending={rotate.isPending}
      onRotate={(graceSeconds) => rotate.run({ id, graceSeconds })}
    />
  );
}

export function RotateToken({ source, onRotated }: { source: SourceView; onRotated(): void }): ReactNode {
  const earlier = source.previousTokenUntil ? ' The token from before the last rotation stops now.' : '';
  return (
    <FormDialog
      small
      title="Rotate the token"
      description={`The source gets a new address. While both work, you can change the sender without losing an alert.${earlier}`}
      trigger={
        <Button variant="outline">
          <KeyRound className="max-sm:hidden" />
          Rotate token
        </Button>
      }
    >
      {(close) => (
        <RotateForm
          id={source.id}
          onRotated={() => {
            close();
            onRotated();
          }}
        />
      )}
    </FormDialog>
  );
}
