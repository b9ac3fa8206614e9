import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { sessionContext } from '@/app/session';
import { SignInForm } from '@/components/auth/sign-in-form';
import { safeReturnPath } from '@/components/common/return-path';
import { StandalonePage } from '@/components/shell/standalone-page';
import { needsSetup } from '@/lib/access/installation';
import { currentRuntime } from '@/lib/platform/runtime';

export const metadata: Metadata = { title: 'Sign in' };

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown }>;
}): Promise<ReactNode> {
  if (await sessionContext()) redirect(safeReturnPath((await searchParams).next));
  if (await needsSetup(currentRuntime())) redirect('/setup');
  return (
    <StandalonePage title="Sign in to Tocsin">
      <SignInForm />
    </StandalonePage>
  );
}
