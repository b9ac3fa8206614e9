'use client';

import { KeyRound, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { deleteSourceAction, rotateTokenAction, updateSourceAction } from '@/app/(console)/sources/actions';
import { useHasRole } from '@/components/common/actor';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { Field } from '@/components/common/form-field';
import { useKeepToken } from '@/components/common/fresh-token';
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
import { Switch } from '@/components/ui/switch';
import { plural } from '@/lib/platform/text';
import type { SourceView } from '@/lib/sources/schema';

const DAY_SECONDS = 86_400;
const GRACES = [
  [0, 'Stops now'],
  [3600, 'Works for 1 more hour'],
  [DAY_SECONDS, 'Works for 1 more day'],
  [7 * DAY_SECONDS, 'Works for 7 more days'],
  [30 * DAY_SECONDS, 'Works for 30 more days'],
] as const;

export function SourceSwitch({ source }: { source: SourceView }): ReactNode {
  const update = useServerAction(updateSourceAction, {
    invalidates: ['sources'],
    success: ({ name, enabled }) => `${name} is switched ${enabled ? 'on' : 'off'}`,
  });
  return (
    <Switch
      aria-label={`Enabled: ${source.name}`}
      className="align-middle"
      checked={source.enabled}
      disabled={!useHasRole('admin')}
      onCheckedChange={(enabled) => void update.run({ id: source.id, patch: { enabled } })}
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
    <ConfirmDialog
      destructive
      title={`Delete ${name}?`}
      description={`Its address stops working at once, and its request log is erased${loss}. Its open incidents go on escalating until someone resolves them.`}
      confirmLabel="Delete"
      onConfirm={() => remove.run({ id })}
    >
      <Button variant="ghost" size="icon" title="Delete" aria-label={`Delete ${name}`}>
        <Trash2 />
      </Button>
    </ConfirmDialog>
  );
}

export function RotateToken({ source, onRotated }: { source: SourceView; onRotated(): void }): ReactNode {
  const [asking, setAsking] = useState(false);
  const [graceSeconds, setGraceSeconds] = useState(DAY_SECONDS);
  const keep = useKeepToken();
  const rotate = useServerAction(rotateTokenAction, {
    invalidates: ['sources'],
    onSuccess(rotated) {
      keep(rotated);
      setAsking(false);
      onRotated();
    },
  });
  return (
    <Dialog open={asking} onOpenChange={setAsking}>
      <DialogTrigger asChild>
        <Button variant="outline">
          <KeyRound className="max-sm:hidden" />
          Rotate token
        </Button>
      </DialogTrigger>
      <DialogContent>
        <DialogHeader>
          <DialogTitle>Rotate the token</DialogTitle>
          <DialogDescription>
            The source gets a new address. While both work, you can change the sender without losing an alert.
            {source.previousTokenUntil && ' The token from before the last rotation stops now.'}
          </DialogDescription>
        </DialogHeader>
        <Field label="The present token">
          {(control) => (
            <NativeSelect
              {...control}
              value={graceSeconds}
              onChange={(event) => setGraceSeconds(Number(event.target.value))}
            >
              {GRACES.map(([seconds, words]) => (
                <option key={seconds} value={seconds}>
                  {words}
                </option>
              ))}
            </NativeSelect>
          )}
        </Field>
        <DialogFooter>
          <DialogClose asChild>
            <Button variant="outline">Cancel</Button>
          </DialogClose>
          <Button pending={rotate.isPending} onClick={() => void rotate.run({ id: source.id, graceSeconds })}>
            Rotate
          </Button>
        </DialogFooter>
      </DialogContent>
    </Dialog>
  );
}
