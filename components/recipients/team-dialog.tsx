'use client';

import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { saveTeamAction } from '@/app/(console)/recipients/actions';
import { DependentsNotice } from '@/components/common/dependents-notice';
import { Form } from '@/components/common/form';
import { FormDialog, FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { RecipientPicker } from '@/components/common/recipient-picker';
import { useServerAction } from '@/components/common/use-server-action';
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
      <FormDialogFooter pending={save.isPending}>Save team</FormDialogFooter>
    </Form>
  );
}

/** `children` is the button that opens it. */
export function TeamDialog({ team, children }: { team?: TeamView; children: ReactNode }): ReactNode {
  return (
    <FormDialog
      small
      title={team ? 'Edit team' : 'Add a team'}
      description="Paging a team pages all its members, each by their own rules."
      trigger={children}
    >
      {(close) => <TeamForm team={team} onDone={close} />}
    </FormDialog>
  );
}
