'use client';

import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { rotateSecretAction } from '@/app/(console)/channels/actions';
import { FormDialog } from '@/components/common/form-dialog';
import { RotationForm } from '@/components/common/rotation-form';
import { ShownOnce } from '@/components/common/shown-once';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';

export function SigningSecretDialog({ secret, onClose }: { secret: string; onClose(): void }): ReactNode {
  return (
    <FormDialog
      small
      guarded
      title="Copy the signing secret"
      description="The receiver uses it to check that a request came from Tocsin. It is shown only this once."
      onOpenChange={onClose}
    >
      <ShownOnce secret={secret} label="signing secret" />
    </FormDialog>
  );
}

function RotateForm({ id, onRotated }: { id: string; onRotated(secret: string): void }): ReactNode {
  const rotate = useServerAction(rotateSecretAction, { onSuccess: ({ secret }) => onRotated(secret) });
  return (
    <RotationForm
      label="The old secret"
      stops="Stops signing now"
      lasts={(count, unit) => `Also signs for ${count} ${unit}`}
      pending={rotate.isPending}
      onRotate={(overlapSeconds) => rotate.run({ id, rotation: { overlapSeconds } })}
    />
  );
}

export function RotateSecret({ channelId }: { channelId: string }): ReactNode {
  const [secret, setSecret] = useState<string>();
  return (
    <>
      <FormDialog
        small
        title="Rotate the signing secret"
        description="While both secrets sign, the receiver can move to the new one without refusing a message."
        trigger={
          <Button variant="outline">
            <KeyRound className="max-sm:hidden" />
            Rotate secret
          </Button>
        }
      >
        {(close) => (
          <RotateForm
            id={channelId}
            onRotated={(rotated) => {
              close();
              setSecret(rotated);
            }}
          />
        )}
      </FormDialog>
      {secret && <SigningSecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </>
  );
}
