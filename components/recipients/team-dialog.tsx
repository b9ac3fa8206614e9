'use client';

import { type ReactNode, useState } from 'react';
import { useForm } from 'react-hook-form';
import { saveTeamAction } from '@/app/(console)/recipients/actions';
import { DependentsNotice } from '@/components/common/dependents-notice';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { RecipientPicker } from '@/components/common/recipient-picker';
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
import type { TeamView } from '@/lib/recipients/schema';

function TeamForm({ team, onDone }: { team?: TeamView; onDone(): void }): ReactNode {
  const form = useForm({ defaultValues: { name: team?.name ?? '', recipientIds: team?.recipientIds ?? [] } });
  const save = useServerAction(saveTeamAction, {
    form,
    invalidates: ['teams'],
    success: ({ name }) => `Saved ${name}`,
    onSuccess: onDone,
  });
  return (
    <Form form={form} onSubmit={(values) => save.run({ id: team?.id, values })}>
      <FormField control={form.control} name="name" label="Name">
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <FormField control={form.control} name="recipientIds" label="Members">
        {(field) => <RecipientPicker {...field} label="Members" ordered={false} />}
      </FormField>
      {team && <DependentsNotice type="team" id={team.id} />}
      <DialogFooter>
        <Button variant="outline" onClick={onDone}>
          Cancel
        </Button>
        <Button type="submit" pending={save.isPending}>
          Save team
        </Button>
      </DialogFooter>
    </Form>
  );
}

/** `children` is the button that opens it. */
export function TeamDialog({ team, children }: { team?: TeamView; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <DialogTrigger asChild>{children}</DialogTrigger>
      <DialogContent>
        <DialogHeader>
          <DialogTitle>{team ? 'Edit team' : 'Add a team'}</DialogTitle>
          <DialogDescription>Paging a team pages all its members, each by their own rules.</DialogDescription>
        </DialogHeader>
        <TeamForm team={team} onDone={() => setOpen(false)} />
      </DialogContent>
    </Dialog>
  );
}
