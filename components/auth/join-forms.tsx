'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { joinSignedInAction, joinWithNewAccountAction, joinWithPasswordAction } from '@/app/(auth)/actions';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { joinWithPasswordSchema, newAccountSchema } from '@/lib/people/schema';
import { OwnNameField } from './own-name-field';
import { FixedEmail, NEW_PASSWORD_HELP, QuietLink } from './password-parts';

interface JoinFormProps {
  token: string;
  email: string;
}

export function NewAccountForm({ token, email }: JoinFormProps): ReactNode {
  const form = useForm({
    resolver: zodResolver(newAccountSchema),
    defaultValues: { token, name: '', password: '' },
  });
  const join = useServerAction(joinWithNewAccountAction, { form });
  return (
    <Form form={form} onSubmit={join.run}>
      <OwnNameField control={form.control} name="name" autoFocus className="h-10" />
      <FixedEmail email={email} />
      <FormField control={form.control} name="password" label="Password" help={NEW_PASSWORD_HELP}>
        {(field) => <Input {...field} type="password" autoComplete="new-password" className="h-10" />}
      </FormField>
      <Button type="submit" size="lg" pending={join.isPending}>
        Create account and join
      </Button>
    </Form>
  );
}

export function JoinWithPasswordForm({ token, email }: JoinFormProps): ReactNode {
  const form = useForm({
    resolver: zodResolver(joinWithPasswordSchema),
    defaultValues: { token, password: '' },
  });
  const join = useServerAction(joinWithPasswordAction, {
    form,
    onError: ({ message }) => form.setError('password', { message }),
  });
  return (
    <Form form={form} onSubmit={join.run}>
      <FixedEmail email={email} />
      <FormField
        control={form.control}
        name="password"
        label="Password"
        help="This address already has an account."
      >
        {(field) => (
          <Input {...field} type="password" autoComplete="current-password" autoFocus className="h-10" />
        )}
      </FormField>
      <Button type="submit" size="lg" pending={join.isPending}>
        Sign in and join
      </Button>
      <QuietLink href="/forgot-password">Forgot your password?</QuietLink>
    </Form>
  );
}

export function JoinButton({ token }: { token: string }): ReactNode {
  const join = useServerAction(joinSignedInAction);
  return (
    <Button size="lg" pending={join.isPending} onClick={() => void join.run(token)}>
      Join workspace
    </Button>
  );
}
