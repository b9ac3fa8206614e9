import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { isRedrawAfterAction } from '@/app/(auth)/cookies';
import { LinkButton } from '@/components/auth/link-button';
import { ResetPasswordForm } from '@/components/auth/reset-forms';
import { StandalonePage } from '@/components/shell/standalone-page';
import { accountForReset } from '@/lib/people/reset-links';
import { currentRuntime } from '@/lib/platform/runtime';

export const metadata: Metadata = { title: 'New password' };

export default async function ResetPasswordPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: unknown }>;
}): Promise<ReactNode> {
  const query = await searchParams;
  const token = typeof query.token === 'string' ? query.token : '';
  const { db, clock } = currentRuntime();
  const account = await accountForReset(db, token, clock.now());
  if (account) {
    return (
      <StandalonePage
        title="Choose a new password"
        description="It signs you in here, and out everywhere else."
      >
        <ResetPasswordForm token={token} email={account.email} />
      </StandalonePage>
    );
  }
  if (await isRedrawAfterAction()) redirect('/');
  return (
    <StandalonePage
      title="This link no longer works"
      description="It was used or cut short, or it has expired."
    >
      <LinkButton href="/forgot-password">Ask for a new link</LinkButton>
    </StandalonePage>
  );
}
