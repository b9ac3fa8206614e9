import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { sessionContext, sessionUser } from '@/app/session';
import { SignOutButton } from '@/components/auth/sign-out-button';
import { StandalonePage } from '@/components/shell/standalone-page';

export const metadata: Metadata = { title: 'No workspace' };

export default async function NoWorkspacePage(): Promise<ReactNode> {
  const user = await sessionUser();
  if (!user) redirect('/sign-in');
  if (await sessionContext()) redirect('/');
  return (
    <StandalonePage
      title="You have no workspace"
      description={`You are signed in as ${user.name}, but your workspace was deleted or you no longer have access to it. Ask an admin to invite you to one.`}
    >
      <SignOutButton />
    </StandalonePage>
  );
}
