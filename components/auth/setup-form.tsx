'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { setUpAction } from '@/app/(auth)/actions';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { setupSchema } from '@/lib/access/schema';
import { OwnNameField } from './own-name-field';
import { NEW_PASSWORD_HELP } from './password-parts';

export function SetupForm({ token }: { token: string }): ReactNode {
  const form = useForm({
    resolver: zodResolver(setupSchema),
    defaultValues: { token, name: '', email: '', password: '' },
  });
  const setUp = useServerAction(setUpAction, { form });
  return (
    <Form form={form} onSubmit={setUp.run}>
      <OwnNameField control={form.control} name="name" autoFocus className="h-10" />
      <FormField control={form.control} name="email" label="Email">
        {(field) => <Input {...field} type="email" autoComplete="username" className="h-10" />}
      </FormField>
      <FormField control={form.control} name="password" label="Password" help={NEW_PASSWORD_HELP}>
        {(field) => <Input {...field} type="password" autoComplete="new-password" className="h-10" />}
      </FormField>
      <Button type="submit" size="lg" pending={setUp.isPending}>
        Create account
      </Button>
    </Form>
  );
}
