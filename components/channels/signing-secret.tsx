'use client';

import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { rotateSecretAction } from '@/app/(console)/channels/actions';
import { CodeBlock } from '@/components/common/copy';
import { Field } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import {
  Dialog,
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogFooter,
  DialogHeader,
  DialogTitle,
  DialogTrigger,
} from '@/components/ui/dialog';
import { NativeSelect } from '@/components/ui/native-select';

const DAY_SECONDS = 86_400;
const OVERLAPS = [
  [0, 'Stops signing now'],
  [3600, 'Also signs for 1 hour'],
  [DAY_SECONDS, 'Also signs for 1 day'],
  [7 * DAY_SECONDS, 'Also signs for 7 days'],
  [30 * DAY_SECONDS, 'Also signs for 30 days'],
] as const;

/** A stray click does not close it, since the secret cannot be shown again. */
export function SigningSecretDialog({ secret, onClose }: { secret: string; onClose(): void }): ReactNode {
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent onInteractOutside={(event) => event.preventDefault()}>
        <DialogHeader>
          <DialogTitle>Copy the signing secret</DialogTitle>
          <DialogDescription>
            The receiver uses it to check that a request came from Tocsin. It is shown only this once.
          </DialogDescription>
        </DialogHeader>
        <CodeBlock code={secret} label="signing secret" />
        <DialogFooter>
          <Button onClick={onClose}>Done</Button>
        </DialogFooter>
      </DialogContent>
    </Dialog>
  );
}

export function RotateSecret({ channelId }: { channelId: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  const [overlapSeconds, setOverlapSeconds] = useState(DAY_SECONDS);
  const [secret, setSecret] = useState<string>();
  const rotate = useServerAction(rotateSecretAction, {
    onSuccess(rotated) {
      setAsking(false);
      setSecret(rotated.secret);
    },
  });
  return (
    <>
      <Dialog open={asking} onOpenChange={setAsking}>
        <DialogTrigger asChild>
          <Button variant="outline">
            <KeyRound className="max-sm:hidden" />
            Rotate secret
          </Button>
        </DialogTrigger>
        <DialogContent>
          <DialogHeader>
            <DialogTitle>Rotate the signing secret</DialogTitle>
            <DialogDescription>
              While both secrets sign, the receiver can move to the new one without refusing a message.
            </DialogDescription>
          </DialogHeader>
          <Field label="The old secret">
            {(control) => (
              <NativeSelect
                {...control}
                value={overlapSeconds}
                onChange={({ target }) => setOverlapSeconds(Number(target.value))}
              >
                {OVERLAPS.map(([seconds, label]) => (
                  <option key={seconds} value={seconds}>
                    {label}
                  </option>
                ))}
              </NativeSelect>
            )}
          </Field>
          <DialogFooter>
            <DialogClose asChild>
              <Button variant="outline">Cancel</Button>
            </DialogClose>
            <Button
              pending={rotate.isPending}
              onClick={() => void rotate.run({ id: channelId, rotation: { overlapSeconds } })}
            >
              Rotate
            </Button>
          </DialogFooter>
        </DialogContent>
      </Dialog>
      {secret && <SigningSecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </>
  );
}
