'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { MailCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useForm } from 'react-hook-form';
import { forgotPasswordAction, resetPasswordAction } from '@/app/(auth)/actions';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { forgotPasswordSchema, resetPasswordSchema } from '@/lib/people/schema';
import { FixedEmail, NEW_PASSWORD_HELP, QuietLink } from './password-parts';

export function ForgotPasswordForm(): ReactNode {
  const [askedFor, setAskedFor] = useState<string>();
  const form = useForm({ resolver: zodResolver(forgotPasswordSchema), defaultValues: { email: '' } });
  const ask = useServerAction(forgotPasswordAction, {
    form,
    onSuccess: (_, { email }) => setAskedFor(email),
  });
  return (
    <div className="flex flex-col gap-4">
      {askedFor ? (
        <Alert role="alert">
          <MailCheck />
          <AlertTitle>Check your mail</AlertTitle>
          <AlertDescription>
            <p>
              If {askedFor} has an account that Tocsin can mail, a link is on its way. It works for an hour.
            </p>
            <p>
              If nothing comes, ask an admin for a link, or run{' '}
              <code className="text-xs whitespace-nowrap">tocsin reset-password</code> on the server.
            </p>
          </AlertDescription>
        </Alert>
      ) : (
        <Form form={form} onSubmit={ask.run}>
          <FormField control={form.control} name="email" label="Email">
            {(field) => <Input {...field} type="email" autoComplete="username" autoFocus className="h-10" />}
          </FormField>
          <Button type="submit" size="lg" pending={ask.isPending}>
            Send link
          </Button>
        </Form>
      )}
      <QuietLink href="/sign-in">Back to sign-in</QuietLink>
    </div>
  );
}

export function ResetPasswordForm({ token, email }: { token: string; email: string }): ReactNode {
  const form = useForm({
    resolver: zodResolver(resetPasswordSchema),
    defaultValues: { token, password: '' },
  });
  const reset = useServerAction(resetPasswordAction, { form });
  return (
    <Form form={form} onSubmit={reset.run}>
      <FixedEmail email={email} />
      <FormField control={form.control} name="password" label="New password" help={NEW_PASSWORD_HELP}>
        {(field) => (
          <Input {...field} type="password" autoComplete="new-password" autoFocus className="h-10" />
        )}
      </FormField>
      <Button type="submit" size="lg" pending={reset.isPending}>
        Save and sign in
      </Button>
    </Form>
  );
}
