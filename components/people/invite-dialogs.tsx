'use client';

import { CircleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { createInvitationAction } from '@/app/(console)/settings/people/actions';
import { useApi } from '@/components/common/api';
import { Form } from '@/components/common/form';
import { FormDialog, FormDialogFooter } from '@/components/common/form-dialog';
import { Field, FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { type CreatedInvitation, INVITATION_DAYS, type InvitationView } from '@/lib/people/schema';
import type { AddressOverview } from '@/lib/verification/schema';
import { LinkDialog } from './link-dialog';
import { ROLE_POWERS, RoleOptions } from './role-options';

export type Invitee = Pick<InvitationView, 'email' | 'role'>;

function InviteForm({
  invitee,
  onCreated,
}: {
  invitee: Invitee;
  onCreated(created: CreatedInvitation): void;
}): ReactNode {
  const form = useForm({ defaultValues: invitee });
  const role = useWatch({ control: form.control, name: 'role' });
  const senders = useApi<AddressOverview>('/address-verifications/overview').data?.senders.email;
  const [chosenId, setChosenId] = useState<string>();
  const channelId = chosenId ?? senders?.[0]?.id ?? '';
  const invite = useServerAction(createInvitationAction, {
    form,
    invalidates: ['invitations'],
    onSuccess: onCreated,
  });
  return (
    <Form form={form} onSubmit={(values) => invite.run({ ...values, channelId: channelId || null })}>
      <FormField control={form.control} name="email" label="Email">
        {(field) => <Input {...field} type="email" autoComplete="off" autoFocus />}
      </FormField>
      <FormField control={form.control} name="role" label="Role" help={ROLE_POWERS[role]}>
        {(field) => (
          <NativeSelect {...field}>
            <RoleOptions />
          </NativeSelect>
        )}
      </FormField>
      <Field
        label="Send through"
        help={senders?.length === 0 && 'With an email or SES channel, Tocsin can mail it.'}
      >
        {(control) => (
          <NativeSelect {...control} value={channelId} onChange={({ target }) => setChosenId(target.value)}>
            {senders?.map(({ id, name, kindLabel }) => (
              <option key={id} value={id}>
                {name} ({kindLabel})
              </option>
            ))}
            <option value="">Nothing: I will pass the link on</option>
          </NativeSelect>
        )}
      </Field>
      <FormDialogFooter pending={invite.isPending}>
        {channelId ? 'Send invitation' : 'Create link'}
      </FormDialogFooter>
    </Form>
  );
}

/** The form, and then the link. */
export function InviteDialogs({ invitee, onClose }: { invitee: Invitee; onClose(): void }): ReactNode {
  const [created, setCreated] = useState<CreatedInvitation>();
  if (created) {
    const { email, mail, url } = created;
    return (
      <LinkDialog
        title={mail?.success ? 'Invitation sent' : 'Copy the link now'}
        description={
          mail?.success
            ? `This link is on its way to ${email}.`
            : `Pass it to ${email} alone: whoever opens it can join.`
        }
        url={url}
        label="Invitation link"
        onClose={onClose}
      >
        {mail?.error && (
          <Alert role="alert" variant="warning">
            <CircleAlert />
            <AlertTitle>The mail was not sent</AlertTitle>
            <AlertDescription>{mail.error}</AlertDescription>
          </Alert>
        )}
      </LinkDialog>
    );
  }
  return (
    <FormDialog
      small
      title="Invite someone"
      description={`The link works once, within ${INVITATION_DAYS} days, and replaces any earlier one.`}
      onOpenChange={onClose}
    >
      <InviteForm invitee={invitee} onCreated={setCreated} />
    </FormDialog>
  );
}
