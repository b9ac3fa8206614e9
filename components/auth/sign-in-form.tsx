'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { useForm } from 'react-hook-form';
import { signInAction } from '@/app/(auth)/actions';
import { Form } from '@/components/common/form';
import { FieldMessage, FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { signInSchema } from '@/lib/access/schema';
import { QuietLink } from './password-parts';

export function SignInForm(): ReactNode {
  const queryClient = useQueryClient();
  // Nothing that was fetched for the last person stays in memory for the next.
  useEffect(() => queryClient.clear(), [queryClient]);

  const form = useForm({ resolver: zodResolver(signInSchema), defaultValues: { email: '', password: '' } });
  const signIn = useServerAction(signInAction, {
    form,
    onError: ({ message }) => form.setError('root', { message }),
  });
  return (
    <Form form={form} onSubmit={signIn.run}>
      <FormField control={form.control} name="email" label="Email">
        {(field) => <Input {...field} type="email" autoComplete="username" autoFocus className="h-10" />}
      </FormField>
      <FormField control={form.control} name="password" label="Password">
        {(field) => <Input {...field} type="password" autoComplete="current-password" className="h-10" />}
      </FormField>
      <FieldMessage>{form.formState.errors.root?.message}</FieldMessage>
      <Button type="submit" size="lg" pending={signIn.isPending}>
        Sign in
      </Button>
      <QuietLink href="/forgot-password">Forgot your password?</QuietLink>
    </Form>
  );
}
