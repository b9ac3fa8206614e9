'use client';

import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { deleteWorkspaceAction } from '@/app/(console)/settings/workspaces/actions';
import { useActor } from '@/components/common/actor';
import { serverPath } from '@/components/common/api';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import {
  Dialog,
  DialogContent,
  DialogDescription,
  DialogFooter,
  DialogHeader,
  DialogTitle,
  DialogTrigger,
} from '@/components/ui/dialog';
import { Input } from '@/components/ui/input';
import type { WorkspaceView } from '@/lib/access/workspace-schema';

type Named = Pick<WorkspaceView, 'id' | 'name'>;

function Confirmation({ id, name, onDone }: Named & { onDone(): void }): ReactNode {
  const isOwn = useActor().workspaceId === id;
  const form = useForm({ defaultValues: { name: '' } });
  const typed = useWatch({ control: form.control, name: 'name' });
  const remove = useServerAction(deleteWorkspaceAction, {
    form,
    success: `Deleted ${name}`,
    invalidates: isOwn ? [] : ['workspaces'],
    onSuccess: () => (isOwn ? location.assign(serverPath('/settings/workspaces')) : onDone()),
  });
  return (
    <Form form={form} onSubmit={(values) => remove.run({ id, ...values })}>
      <FormField control={form.control} name="name" label="Type its name to confirm">
        {(field) => <Input {...field} autoComplete="off" autoCapitalize="off" spellCheck={false} />}
      </FormField>
      <DialogFooter>
        <Button variant="outline" onClick={onDone}>
          Cancel
        </Button>
        <Button
          type="submit"
          variant="destructive"
          disabled={typed.trim() !== name}
          pending={remove.isPending}
        >
          Delete workspace
        </Button>
      </DialogFooter>
    </Form>
  );
}

export function DeleteWorkspace({ id, name }: Named): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <DialogTrigger asChild>
        <Button variant="ghost" size="icon-sm" aria-label={`Delete ${name}`}>
          <Trash2 />
        </Button>
      </DialogTrigger>
      <DialogContent>
        <DialogHeader>
          <DialogTitle className="whitespace-pre-wrap">Delete “{name}”?</DialogTitle>
          <DialogDescription>
            Nobody will be paged for it again. Its channels, recipients, API keys, incidents, deliveries and
            audit log are all removed, and cannot be brought back.
          </DialogDescription>
        </DialogHeader>
        <Confirmation id={id} name={name} onDone={() => setOpen(false)} />
      </DialogContent>
    </Dialog>
  );
}
