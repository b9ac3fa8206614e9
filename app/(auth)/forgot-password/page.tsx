import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { ForgotPasswordForm } from '@/components/auth/reset-forms';
import { StandalonePage } from '@/components/shell/standalone-page';
import { signInMethods } from '@/lib/people/single-sign-on/stored';
import { currentRuntime } from '@/lib/platform/runtime';

export const metadata: Metadata = { title: 'Forgotten password' };

export default async function ForgotPasswordPage(): Promise<ReactNode> {
  await connection();
  if (!(await signInMethods(currentRuntime().db)).passwords) redirect('/sign-in');
  return (
    <StandalonePage
      title="Forgot your password?"
      description="Tocsin can mail you a link to choose a new one."
    >
      <ForgotPasswordForm />
    </StandalonePage>
  );
}
