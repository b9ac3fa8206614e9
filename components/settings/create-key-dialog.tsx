'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useForm } from 'react-hook-form';
import { createApiKeyAction } from '@/app/(console)/settings/actions';
import { CodeBlock } from '@/components/common/copy';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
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
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { type Role, ROLES } from '@/lib/access/roles';
import { apiKeyInputSchema, type CreatedApiKey } from '@/lib/access/schema';

const ROLE_LABELS: Record<Role, string> = {
  viewer: 'Viewer: reads only',
  responder: 'Responder: also sends events and acts on incidents',
  admin: 'Admin: also changes channels and keys',
};

function KeyForm({ onCreated }: { onCreated(key: CreatedApiKey): void }): ReactNode {
  const form = useForm({
    resolver: zodResolver(apiKeyInputSchema),
    defaultValues: { name: '', role: 'responder' as Role },
  });
  const create = useServerAction(createApiKeyAction, {
    form,
    invalidates: ['api-keys'],
    onSuccess: onCreated,
  });
  return (
    <Form form={form} onSubmit={create.run}>
      <FormField
        control={form.control}
        name="name"
        label="Name"
        help="Appears in incident timelines and the audit log."
      >
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <FormField control={form.control} name="role" label="Role">
        {(field) => (
          <NativeSelect {...field}>
            {ROLES.map((role) => (
              <option key={role} value={role}>
                {ROLE_LABELS[role]}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <DialogFooter>
        <DialogClose asChild>
          <Button variant="outline">Cancel</Button>
        </DialogClose>
        <Button type="submit" pending={create.isPending}>
          Create key
        </Button>
      </DialogFooter>
    </Form>
  );
}

export function CreateKeyDialog(): ReactNode {
  const [created, setCreated] = useState<CreatedApiKey>();
  return (
    <Dialog onOpenChange={() => setCreated(undefined)}>
      <DialogTrigger asChild>
        <Button>
          <Plus />
          New API key
        </Button>
      </DialogTrigger>
      {/* A stray click must not take away a key that cannot be shown again. */}
      <DialogContent onInteractOutside={(event) => created && event.preventDefault()}>
        <DialogHeader>
          <DialogTitle>{created ? 'Copy the key now' : 'New API key'}</DialogTitle>
          <DialogDescription>
            {created
              ? 'Tocsin keeps only its hash, so it cannot be shown again.'
              : 'Give each sender its own, so that one can be deleted without the rest.'}
          </DialogDescription>
        </DialogHeader>
        {created ? (
          <>
            <CodeBlock code={created.key} label="API key" />
            <DialogFooter>
              <DialogClose asChild>
                <Button>Done</Button>
              </DialogClose>
            </DialogFooter>
          </>
        ) : (
          <KeyForm onCreated={setCreated} />
        )}
      </DialogContent>
    </Dialog>
  );
}
