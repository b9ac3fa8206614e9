'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import {
  changePasswordAction,
  renameAccountAction,
  signOutEverywhereAction,
} from '@/app/(console)/account/actions';
import { OwnNameField } from '@/components/auth/own-name-field';
import { NEW_PASSWORD_HELP } from '@/components/auth/password-parts';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { PageHeader } from '@/components/common/page-header';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { type AccountView, changePasswordSchema, renameSchema } from '@/lib/people/schema';

function NameForm({ name }: { name: string }): ReactNode {
  const form = useForm({ resolver: zodResolver(renameSchema), values: { name } });
  const save = useServerAction(renameAccountAction, { form, success: 'Name changed' });
  return (
    <Form form={form} onSubmit={save.run}>
      <OwnNameField control={form.control} name="name" />
      <Button type="submit" className="w-fit" disabled={!form.formState.isDirty} pending={save.isPending}>
        Save name
      </Button>
    </Form>
  );
}

function PasswordForm({ email }: { email: string }): ReactNode {
  const form = useForm({
    resolver: zodResolver(changePasswordSchema),
    defaultValues: { currentPassword: '', password: '' },
  });
  const change = useServerAction(changePasswordAction, {
    form,
    success: 'Password changed, and your other sessions ended',
    onSuccess: () => form.reset(),
  });
  return (
    <Form form={form} onSubmit={change.run}>
      {/* For password managers. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <FormField control={form.control} name="currentPassword" label="Current password">
        {(field) => <Input {...field} type="password" autoComplete="current-password" />}
      </FormField>
      <FormField control={form.control} name="password" label="New password" help={NEW_PASSWORD_HELP}>
        {(field) => <Input {...field} type="password" autoComplete="new-password" />}
      </FormField>
      <Button type="submit" className="w-fit" pending={change.isPending}>
        Change password
      </Button>
    </Form>
  );
}

export function Account({ name, email, usesPassword }: AccountView): ReactNode {
  const signOut = useServerAction(signOutEverywhereAction);
  return (
    <>
      <PageHeader title="Your account" description={`You sign in as ${email}, in all of your workspaces.`} />
      <div className="flex max-w-lg flex-col gap-4">
        <FormPart title="Profile">
          <NameForm name={name} />
        </FormPart>
        <FormPart title="Password">
          {usesPassword ? (
            <PasswordForm email={email} />
          ) : (
            <p className="text-[13px] text-muted-foreground">
              You use single sign-on, so its provider keeps your password.
            </p>
          )}
        </FormPart>
        <FormPart title="Sessions" description="For a lost phone, or a computer that you left signed in.">
          <ConfirmDialog
            title="Sign out everywhere?"
            description="Every browser is signed out at once, this one included. API keys go on working."
            confirmLabel="Sign out everywhere"
            onConfirm={() => signOut.run()}
          >
            <Button variant="outline" className="w-fit">
              Sign out everywhere
            </Button>
          </ConfirmDialog>
        </FormPart>
      </div>
    </>
  );
}
