'use client';

import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { deleteWorkspaceAction } from '@/app/(console)/settings/workspaces/actions';
import { useActor } from '@/components/common/actor';
import { serverPath } from '@/components/common/api';
import { Form } from '@/components/common/form';
import { FormDialog, FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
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
      <FormDialogFooter variant="destructive" disabled={typed.trim() !== name} pending={remove.isPending}>
        Delete workspace
      </FormDialogFooter>
    </Form>
  );
}

export function DeleteWorkspace({ id, name }: Named): ReactNode {
  return (
    <FormDialog
      small
      title={<span className="whitespace-pre-wrap">Delete “{name}”?</span>}
      description="Nobody will be paged for it again. Its channels, recipients, API keys, incidents, deliveries and audit log are all removed, and cannot be brought back."
      trigger={
        <Button variant="ghost" size="icon-sm" aria-label={`Delete ${name}`}>
          <Trash2 />
        </Button>
      }
    >
      {(close) => <Confirmation id={id} name={name} onDone={close} />}
    </FormDialog>
  );
}
