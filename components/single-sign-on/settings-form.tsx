'use client';

import type { ReactNode } from 'react';
import { type Control, useForm } from 'react-hook-form';
import { toast } from 'sonner';
import { updateSingleSignOnAction } from '@/app/(console)/settings/single-sign-on/actions';
import { useActor } from '@/components/common/actor';
import { CopyableText } from '@/components/common/copy';
import { Fact, Facts } from '@/components/common/facts';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { Switch } from '@/components/ui/switch';
import type { ListedWorkspace } from '@/lib/access/workspace-schema';
import type { SingleSignOnView } from '@/lib/people/single-sign-on/schema';
import { RolesPart } from './roles-part';
import { toInput, toValues, type Values } from './values';

interface FieldProps<Name> {
  control: Control<Values>;
  name: Name;
  label: string;
  help?: string;
}

function TextField(
  props: FieldProps<'issuer' | 'clientId' | 'scopes' | 'label' | 'allowedDomains' | 'sessionHours'>,
): ReactNode {
  return (
    <FormField {...props}>{(field) => <Input {...field} autoComplete="off" spellCheck={false} />}</FormField>
  );
}

function SwitchField(props: FieldProps<'enabled' | 'allowPasswords'>): ReactNode {
  return (
    <FormField {...props} inline>
      {({ value, onChange, ...field }) => <Switch {...field} checked={value} onCheckedChange={onChange} />}
    </FormField>
  );
}

export function SettingsForm({
  redirectUri,
  settings,
  workspaces,
}: SingleSignOnView & { workspaces: ListedWorkspace[] }): ReactNode {
  const { workspaceId } = useActor();
  const form = useForm({ defaultValues: toValues(settings, workspaceId) });
  const { control } = form;
  const save = useServerAction(updateSingleSignOnAction, {
    form,
    success: 'Single sign-on saved',
    invalidates: ['single-sign-on'],
    onSuccess: (saved) => form.reset(toValues(saved.settings, workspaceId)),
    onError({ message, fieldErrors: [first] }) {
      // The server names an item of a list, where the form has one field for all of them.
      const list = (['allowedDomains', 'scopes'] as const).find((name) =>
        first?.field.startsWith(`${name}.`),
      );
      if (list) form.setError(list, { message: first?.message }, { shouldFocus: true });
      else toast.error(message);
    },
  });
  return (
    <Form form={form} onSubmit={(values) => save.run(toInput(values))} className="max-w-2xl">
      <FormPart
        title="Provider"
        description="Register Tocsin with it as a web application that has a client secret."
      >
        <Facts>
          <Fact label="Redirect URI">
            <CopyableText text={redirectUri} label="redirect URI" />
          </Fact>
        </Facts>
        <TextField
          control={control}
          name="issuer"
          label="Issuer"
          help="Such as https://accounts.google.com."
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField control={control} name="clientId" label="Client ID" />
          <FormField
            control={control}
            name="clientSecret"
            label="Client secret"
            help={settings && 'Leave it empty to keep the saved one.'}
          >
            {(field) => <Input {...field} type="password" autoComplete="new-password" />}
          </FormField>
          <TextField
            control={control}
            name="scopes"
            label="Scopes"
            help="Some providers also need “groups”."
          />
          <TextField
            control={control}
            name="label"
            label="Name"
            help="Follows “Continue with” on the button."
          />
        </div>
      </FormPart>
      <RolesPart control={control} workspaces={workspaces} />
      <FormPart
        title="Who may sign in"
        description="The provider must always have verified their email address."
      >
        <TextField
          control={control}
          name="allowedDomains"
          label="Allowed domains"
          help="Separated by commas. Empty allows all, unless there is a default role."
        />
        <TextField
          control={control}
          name="sessionHours"
          label="Hours that a sign-in lasts"
          help="Only then does Tocsin learn that someone has left a group."
        />
        <SwitchField control={control} name="enabled" label="Offer single sign-on" />
        <SwitchField
          control={control}
          name="allowPasswords"
          label="Allow passwords too"
          help="Without them, “tocsin reset-password” on the server is the way back in if the provider fails."
        />
      </FormPart>
      <Button type="submit" className="w-fit" pending={save.isPending}>
        Save
      </Button>
    </Form>
  );
}
